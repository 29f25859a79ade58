import type { JSX } from 'react';
import { categoriesOf, colourOf, type ColourScale, cssColour, rampGradient } from '../../scene/colours';
import { formatFigure } from '../../util/words';

export function Legend({ scale }: { scale: ColourScale }): JSX.Element {
  const { label, min, max, ramp, letters } = scale;
  const swatch = (value: number, text: string): JSX.Element => (
    <span key={value}>
      <i className="swatch" style={{ background: cssColour(colourOf(scale, value)) }} />
      {text}
    </span>
  );
  return (
    <div className="legend" role="group" aria-label="Colour legend">
      {label && <span>{label}</span>}
      {!ramp ? (
        <div className="keys">
          {categoriesOf(scale).map((value) => swatch(value, letters?.[value] ?? String(value)))}
        </div>
      ) : min === max ? (
        swatch(min, `all ${formatFigure(min, 6)}`)
      ) : (
        <>
          <div className="ramp" style={{ background: rampGradient(ramp) }} />
          <div className="ends">
            <span>{formatFigure(min)}</span>
            <span>{formatFigure(max)}</span>
          </div>
        </>
      )}
    </div>
  );
}
