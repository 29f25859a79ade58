import type { JSX } from 'react';
import { toolById } from '../../edits/tools';
import { EditTool } from './EditTool';
import { MeasureTool } from './MeasureTool';
import { SelectTool } from './SelectTool';

export default function ToolPanel({ id }: { id: string }): JSX.Element {
  return id === 'measure' ? <MeasureTool /> : id === 'select' ? <SelectTool /> : <EditTool tool={toolById(id)} />;
}
