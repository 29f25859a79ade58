import { formula } from './formula';
import { gainTable } from './gain-table';
import { generate } from './generate';
import { preset } from './presets';
import { flattenTiles, groupTiles } from './tiling';
import type { Tool } from './tool';
import { TRANSFORMS } from './transforms';
import { WEIGHT_TOOLS } from './weights';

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
