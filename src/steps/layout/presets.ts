import { newDesign } from '../../edits/new-model';
import { GAIN_TABLE } from '../../model/hdf5/library';
import { roleOf } from '../../model/names';
import { folderOf } from '../../model/tree';
import { choiceKey } from '../../util/keys';
import { defineStep } from '../define';
import { layoutFrom, type Shape } from './shapes';

/** Standard stations, made by the generators from their published dimensions. They are nominal: flat, and not turned. */

export interface Preset {
  readonly id: string;
  readonly label: string;

  readonly station: Shape;
  readonly tile?: Shape;
}

const fourByFour = (spacing: number): Shape => ({
  shape: 'square',
  isRound: false,
  gridColumns: 4,
  gridRows: 4,
  spacing,
});

const lofarHba = (tiles: number, lengths: string, skipsCentre = false): Preset => ({
  id: `lofar-hba-${tiles}`,
  label: `LOFAR HBA, ${tiles} tiles`,
  station: { shape: 'rows', spacing: 5.15, lengths, skipsCentre },
  tile: fourByFour(1.25),
});

export const PRESETS: readonly Preset[] = [
  {
    id: 'ska-low',
    label: 'Like SKA-Low (256 at random)',
    station: { shape: 'random', count: 256, diameter: 38, clearance: 1.5, density: 'uniform', seed: 1 },
  },
  { id: 'mwa', label: 'MWA tile', station: fourByFour(1.1) },
  lofarHba(24, '2 4 6 6 4 2'),
  lofarHba(48, '4 4 8 8 8 8 4 4'),
  lofarHba(96, '5 7 9 11 11 11 11 11 9 7 5', true),
];

export const PRESET_STEP = defineStep({
  id: 'preset',
  about:
    "Replaces stations' elements, tiles and their values by a standard design. The MWA and LOFAR designs have their published dimensions. The one like SKA-Low has its size and 256 elements, but at random places. The stations keep their noise, patterns and permitted beams.",
  menu: {
    title: 'Use a standard station',
    summary: 'MWA, LOFAR or like SKA-Low',
    verb: 'Replace',
    group: 'stations',
    keywords: 'real preset mwa lofar hba ska-low design',
  },
  target: 'wholeStations',
  keys: {
    design: choiceKey(
      'Design',
      PRESETS.map(({ id, label }) => [id, label] as const),
    ),
  },
  rearranges: true,
  edit(step, { level }) {
    const { station, tile } = PRESETS.find(({ id }) => id === step.design)!;
    const design = newDesign(layoutFrom('station', station), tile && layoutFrom('tile', tile));
    const kept = level.folder.files.filter(({ name }) => name !== GAIN_TABLE && !roleOf(name, 'station')?.kind.perRow);
    return folderOf([...kept, ...design.files], design.folders);
  },
});
