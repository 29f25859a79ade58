import type { ComponentType, JSX } from 'react';
import { definitionOf } from '../../steps/all-steps';
import { useUi } from '../../store/ui';
import { JoinTool } from './JoinTool';
import { MeasureTool } from './MeasureTool';
import { NoiseTableTool } from './NoiseTableTool';
import { ReviseTool } from './ReviseTool';
import { SelectTool } from './SelectTool';
import { StepTool } from './StepTool';

const OWN_PANELS: Record<string, ComponentType> = {
  measure: MeasureTool,
  select: SelectTool,
  join: JoinTool,
  'noise-table': NoiseTableTool,
  revise: ReviseTool,
};

export default function ToolPanel({ id }: { id: string }): JSX.Element {
  const Panel = OWN_PANELS[id];
  const dropped = useUi((ui) => ui.droppedTable);
  return Panel ? <Panel /> : <StepTool key={dropped?.text} definition={definitionOf({ do: id })} />;
}
