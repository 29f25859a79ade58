import { type Traits, traitsOf, turnInWords } from '../../analysis/traits';
import { childFolder, type Level } from '../../model/level';
import { formatCount } from '../../util/words';
import type { GridColumn } from './grid-model';

export const TRAITS: readonly {
  id: string;
  label: string;
  hint: string;
  width: number;
  text(traits: Traits): string;
}[] = [
  {
    id: 'elements',
    label: 'Elements',
    hint: 'How many elements the station has.',
    width: 72,
    text: ({ elements }) => formatCount(elements),
  },
  {
    id: 'dead',
    label: 'Dead',
    hint: 'The elements that have a gain of 0 in one feed or both.',
    width: 52,
    text: ({ dead }) => formatCount(dead),
  },
  {
    id: 'turn',
    label: 'Turn',
    hint: 'The angle of the X feeds, anticlockwise from east. With ≈, they differ and this is their mean.',
    width: 66,
    text: turnInWords,
  },
  {
    id: 'tapered',
    label: 'Tapered',
    hint: 'Whether its weights differ in size.',
    width: 66,
    text: ({ isTapered }) => (isTapered ? 'yes' : 'no'),
  },
];

/** What each station is like. A station is read only when its row comes into view, and not before the model is verified. */
export const traitColumns = ({ parent, pairing }: Level, isRead: boolean): GridColumn[] =>
  parent || pairing.mode === 'none'
    ? []
    : TRAITS.map(({ text, ...column }) => ({
        ...column,
        unit: '',
        isText: true,
        isReadOnly: true,
        isDerived: true,
        value: () => 0,
        text(row) {
          const station = isRead && childFolder(pairing, 'root', row);
          return station ? text(traitsOf(station)) : '';
        },
      }));
