import { type JSX, useEffect, useMemo, useRef, useState } from 'react';
import { exportStem } from '../../app/exporting';
import { saveFile } from '../../app/save-file';
import { DOTS_PER_INCH, figureAsPng, figureAsSvg, type Page, paintOnCanvas } from '../../scene/figure-files';
import { notify, report } from '../../store/ui';
import { numberKey, textKey } from '../../util/keys';
import { KeyForm, useForm } from '../controls/KeyForm';
import { type DialogProps, Modal } from '../controls/Modal';
import { asCsv, useFigureToSave } from '../plots/saving';

const KEYS = {
  title: textKey('text', 'Title', '', { hint: 'Leave it empty for none' }),
  width: numberKey('Width', 120, 'mm', { min: 50, max: 400 }),
  height: numberKey('Height', 95, 'mm', { min: 40, max: 400 }),
};

const SIZES = {
  'One column': { width: 84, height: 72 },
  'Two columns': { width: 174, height: 120 },
  Slide: { width: 200, height: 112 },
};

/** The figures of one paper usually have one size. */
let lastSize = {};

export default function FigureDialog({ onClose }: DialogProps): JSX.Element {
  const [{ label, figure, rows, title: suggested }] = useState(useFigureToSave.getState().chosen!);
  const form = useForm(KEYS, { ...lastSize, title: suggested });
  const { title, width, height } = form.values;
  const page = useMemo((): Page => ({ title, millimetres: [width, height] }), [title, width, height]);
  const preview = useRef<HTMLCanvasElement>(null);
  useEffect(
    () => paintOnCanvas(preview.current!, figure, page, Math.min(DOTS_PER_INCH, 36_000 / width)),
    [figure, page, width],
  );
  function save(content: Blob | Promise<Blob>, suffix: string): void {
    const name = `${exportStem()}-${label
      .toLowerCase()
      .replace(/[^a-z0-9]+/g, '-')
      .replace(/-$/, '')}.${suffix}`;
    lastSize = { width, height };
    onClose();
    saveFile(content, name).then(() => notify(`Saved ${name}.`), report);
  }
  return (
    <Modal
      title={`Save a figure: ${label}`}
      size="wide"
      onClose={onClose}
      onSubmit={() => form.isValid && save(figureAsSvg(figure, page), 'svg')}
      actions={
        <>
          {rows && (
            <button type="button" onClick={() => save(asCsv(rows()), 'csv')}>
              Save the numbers as CSV
            </button>
          )}
          <button type="button" disabled={!form.isValid} onClick={() => save(figureAsPng(figure, page), 'png')}>
            Save as PNG
          </button>
          <button className="primary" disabled={!form.isValid}>
            Save as SVG
          </button>
        </>
      }
    >
      <div className="figure-columns">
        <div className="stack">
          <KeyForm form={form} />
          <div className="buttons" role="group" aria-label="Usual sizes">
            {Object.entries(SIZES).map(([name, size]) => (
              <button
                key={name}
                type="button"
                aria-pressed={size.width === width && size.height === height}
                onClick={() => form.set(size)}
              >
                {name}
              </button>
            ))}
          </div>
          <p className="muted">
            The text is about 8 points at any size. An SVG can be scaled and edited in a drawing program, and a PNG has{' '}
            {DOTS_PER_INCH} dots per inch.
          </p>
        </div>
        <canvas ref={preview} role="img" aria-label="Preview of the figure" />
      </div>
    </Modal>
  );
}
