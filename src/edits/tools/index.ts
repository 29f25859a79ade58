import { formula } from './formula';
import { generate } from './generate';
import { flattenTiles, groupTiles } from './tiling';
import type { Tool } from './tool';
import { TRANSFORMS } from './transforms';
import { WEIGHT_TOOLS } from './weights';

export const TOOLS: readonly Tool[] = [generate, ...TRANSFORMS, groupTiles, flattenTiles, ...WEIGHT_TOOLS, formula];

export const toolById = (id: string): Tool => TOOLS.find((tool) => tool.id === id)!;
