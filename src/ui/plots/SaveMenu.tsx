import * as Menu from '@radix-ui/react-dropdown-menu';
import type { JSX } from 'react';
import { defused } from '../../formats/spreadsheet';
import { exportStem } from '../../app/exporting';
import { saveFile } from '../../app/save-file';
import { report } from '../../store/ui';
import { Icon } from '../controls/Icon';
import type { CsvRow } from './saved-plots';

interface Props {
  label: string;
  picture(): Promise<Blob>;
  rows(): CsvRow[];
}

const csvCell = (value: string | number): string =>
  typeof value === 'number'
    ? Number.isFinite(value)
      ? String(Number(value.toPrecision(9)))
      : ''
    : /[",]/.test(value)
      ? `"${defused(value).replaceAll('"', '""')}"`
      : defused(value);

/** Saves a plot as a picture, or its numbers. */
export function SaveMenu({ label, picture, rows }: Props): JSX.Element {
  const save = (content: Blob | Promise<Blob>, suffix: string): unknown =>
    saveFile(
      content,
      `${exportStem()}-${label
        .toLowerCase()
        .replace(/[^a-z0-9]+/g, '-')
        .replace(/-$/, '')}.${suffix}`,
    ).catch(report);
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger className="quiet square muted" aria-label={`Save: ${label}`} title="Save as PNG or CSV">
        <Icon name="save" />
      </Menu.Trigger>
      <Menu.Portal>
        <Menu.Content className="menu" align="end" collisionPadding={8}>
          <Menu.Item className="menu-item" onSelect={() => save(picture(), 'png')}>
            Picture, as PNG
          </Menu.Item>
          <Menu.Item
            className="menu-item"
            onSelect={() =>
              save(
                new Blob(
                  [
                    rows()
                      .map((row) => `${row.map(csvCell).join()}\n`)
                      .join(''),
                  ],
                  { type: 'text/csv' },
                ),
                'csv',
              )
            }
          >
            Numbers, as CSV
          </Menu.Item>
        </Menu.Content>
      </Menu.Portal>
    </Menu.Root>
  );
}
