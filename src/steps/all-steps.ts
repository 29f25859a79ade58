import { formula } from './values/formula';
import { gainTable } from './weights/gain-table';
import { generate } from './layout/generate';
import { preset } from './layout/presets';
import { flattenTiles, groupTiles } from './layout/tiling';
import type { Tool } from '../edits/tools/tool';
import { TRANSFORMS } from './layout/transforms';
import { WEIGHT_TOOLS } from './weights/errors';

export const TOOLS: readonly Tool[] = [
  generate,
  preset,
  ...TRANSFORMS,
  groupTiles,
  flattenTiles,
  ...WEIGHT_TOOLS,
  gainTable,
  formula,
];

export const toolById = (id: string): Tool => TOOLS.find((tool) => tool.id === id)!;
