import type { ButtonHTMLAttributes, JSX } from 'react';

const PATHS = {
  undo: 'M5 3 2 6l3 3M2 6h8a3.5 3.5 0 0 1 0 7H7',
  redo: 'm11 3 3 3-3 3M14 6H6a3.5 3.5 0 0 0 0 7h3',
  down: 'm4 6 4 4 4-4',
  up: 'm4 10 4-4 4 4',
  right: 'm6 4 4 4-4 4',
  close: 'm4 4 8 8M12 4l-8 8',
  move: 'M4 2v11l3-3 2 4 2-1-2-4h4z',
  box: 'M2 5V2h3M11 2h3v3M14 11v3h-3M5 14H2v-3M7 2h2M7 14h2M2 7v2M14 7v2',
  lasso: 'M5 10.5C3 10 2 8.5 2 7c0-2.5 2.7-4.5 6-4.5s6 2 6 4.2S11.5 11 8 11c-1 0-2-.2-3-.5zm0 0c-1 1.5 0 3 1.5 3.5',
  add: 'M8 3v10M3 8h10',
  zoomIn: 'M7 2a5 5 0 1 0 0 10A5 5 0 0 0 7 2zm3.6 8.6L14 14M5 7h4M7 5v4',
  zoomOut: 'M7 2a5 5 0 1 0 0 10A5 5 0 0 0 7 2zm3.6 8.6L14 14M5 7h4',
  ruler: 'm1.5 11 3.5 3.5L14.5 5 11 1.5zM4.5 8 6 9.5M6.7 5.8l1.5 1.5M9 3.5 10.5 5',
  fit: 'M2 6V2h4M10 2h4v4M14 10v4h-4M6 14H2v-4M8 7v2M7 8h2',
  label: 'M3 5V3h10v2M8 3v10M6 13h4',
  expand: 'M9 2h5v5M14 2 9 7M7 14H2V9M2 14l5-5',
  shrink: 'M14 7H9V2M9 7l5-5M2 9h5v5M7 9l-5 5',
  save: 'M8 2v8M5 7l3 3 3-3M3 13h10',
  dice: 'M3 3h10v10H3zM6 6h.01M10 10h.01M10 6h.01M6 10h.01',
  grid: 'M3 3h.01M8 3h.01M13 3h.01M3 8h.01M8 8h.01M13 8h.01M3 13h.01M8 13h.01M13 13h.01M6.5 6.5h3v3h-3z',
  shift: 'M8 2v12M2 8h12M6 4l2-2 2 2M6 12l2 2 2-2M4 6 2 8l2 2M12 6l2 2-2 2',
  turn: 'M3 8a5 5 0 1 0 1.6-3.7M4 1.5v3h3',
  mirror: 'M8 2v12M6 4 2 12h4zM10 4l4 8h-4z',
  centre: 'M8 5a3 3 0 1 0 0 6 3 3 0 0 0 0-6M8 1v2M8 13v2M1 8h2M13 8h2',
  level: 'M2 13h12M5 3v7M3 8l2 2 2-2M11 5v5M9 8l2 2 2-2',
  station: 'M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13M6 6h.01M10 5.5h.01M8 8.5h.01M5 10h.01M11 10h.01',
  tiles: 'M2 2h5v5H2zM9 2h5v5H9zM2 9h5v5H2zM9 9h5v5H9z',
  taper: 'M1.5 13C5 13 5 3 8 3s3 10 6.5 10',
  wave: 'M1.5 8c1.5-6 3-6 4.3 0s2.9 6 4.4 0 2.8-4 4.3 0',
  noise: 'm1.5 9 2-4 1.5 7 2-9 2 10 1.5-7 2 4 2-3',
  antenna: 'M8 14V7M2 3l6 4 6-4M5 14h6',
  formula: 'M12 3H4l4.5 5L4 13h8',
  table: 'M2 3h12v10H2zM2 6.5h12M6 3v10',
  compare: 'M6 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M10 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8',
  list: 'M6 4h8M6 8h8M6 12h8M2.5 4h.01M2.5 8h.01M2.5 12h.01',
  run: 'M5 3v10l8-5z',
  help: 'M6 6a2 2 0 1 1 3 1.7c-.7.4-1 .8-1 1.6M8 11.8h.01M8 1.5a6.5 6.5 0 1 0 0 13 6.5 6.5 0 0 0 0-13',
};

export type IconName = keyof typeof PATHS;

export function Icon({ name }: { name: IconName }): JSX.Element {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

export function IconButton({
  icon,
  label,
  ...rest
}: { icon: IconName; label: string } & ButtonHTMLAttributes<HTMLButtonElement>): JSX.Element {
  return (
    <button type="button" className="quiet square" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}
