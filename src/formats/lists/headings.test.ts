import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { localFrame } from '../../model/earth/geodesy';
import { KINDS } from '../../model/kinds';
import { positionsIn } from '../../model/sources';
import { expectNear } from '../../testing/models';
import { imported, workbookOf } from '../../testing/tables';

const HOME = [21.44, -30.71, 1050];
const local = (content, corrections?) => positionsIn(imported(content, { site: HOME }, corrections).model, 'root');
const POINTS = [
  [1000, 2000, 3],
  [-4000, 500, 1],
  [250, -750, 2],
];
const KM = '1,2,0.003\n-4,0.5,0.001\n0.25,-0.75,0.002\n';
const M = POINTS.map((point) => `${point.join()}\n`).join('');
const spaced = (text) => text.replaceAll(',', ' ');
const named = (text, mark = ',') => text.replace(/^(?=.)/gm, (_, at) => `A${at}${mark}`);

test.each([
  `east (kilometres),north (kilometres),up (kilometres)\n${KM}`,
  `eastKm,northKm,upKm\n${KM}`,
  `x/km,y/km,z/km\n${KM}`,
  `East in km,North in km,Up in km\n${KM}`,
  `# units: km\neast,north,up\n${KM}`,
  `# Units = kilometers\n${KM}`,
  `All values in km\neast,north,up\n${KM}`,
  `Pad positions of the Karoo array (km),,\neast,north,up\n${KM}`,
  `east,north,up\n${KM}\nAll distances are in km.\n`,
  `# positions and heights in km\neast,north,up\n${KM}`,
  `# east north up\n# km km km\n${spaced(KM)}`,
  `# name east north up\n# [km] [km] [km]\n${named(spaced(KM), ' ')}`,
  `east km north km up km\n${spaced(KM)}`,
  `# Columns: east [km], north [km], up [km]\n${spaced(KM)}`,
  `# column 1: east (km)\n# column 2: north (km)\n# column 3: up (km)\n${spaced(KM)}`,
  `,Position (km),,\nname,east,north,up\n${named(KM)}`,
  `# %ECSV 1.0\n# ---\n# datatype:\n${['e', 'n', 'u'].map((id) => `# - name: ${id}\n#   unit: km\n`).join('')}e n u\n${spaced(KM)}`,
  '# positions in km, heights in m\neast,north,height\n1,2,3\n-4,0.5,1\n0.25,-0.75,2\n',
  'east,north,up\n1 km,2 km,3 m\n-4 km,0.5 km,1 m\n0.25 km,-0.75 km,2 m\n',
  `# The Square Kilometre Array, 12 m dishes, baselines to 150 km\n# Written yyyy-mm-dd for the NS arm\neast,north,up\n${M}`,
  `# errors in mm\n# dish diameter in cm\neast,north,up\n${M}`,
  `"Array, as built"\n\n,name,east,north,up,\n${named(M)
    .replace(/^(?=.)/gm, ',')
    .replaceAll('\n', ',\n')}\nSource: survey\n`,
  `| name | east | north | up |\n|---|---|---|---|\n${named(M).replaceAll(',', ' | ').replace(/^.+$/gm, '| $& |')}`,
  `east north up\n${POINTS.map((point, row) => `${row} ${point.join(' ')}\n`).join('')}`,
  `,0,1,2\n${POINTS.map((point, row) => `${row},${point.join()}\n`).join('')}`,
  `Station name X position Y position Z position\n${named(spaced(M), ' ')}`,
  `antname,xpos,ypos,zpos\n${named(M)}`,
  `3\n${spaced(M)}`,
  ...[
    'Site: Ft. Davis',
    'Location: Miles, Queensland',
    'Telescope: mm array',
    'positions (cm accuracy)',
    'Survey: KM',
    'wavelength in cm: 21',
    'frequency 230 GHz, wavelength in mm',
    'KM3 array',
    'Surveyed by J. Miles',
    'Project: MM-2024',
    'Element spacing in cm: 125',
    'Positions accurate to the nearest mm',
    'Five Mile Creek (cm band)',
    'Baselines in km are in the other file',
    'x y z = east north up',
  ].map((remark) => `# ${remark}\nx,y,z\n${M}`),
  JSON.stringify({ columns: ['north', 'east', 'up'], index: [0, 1, 2], data: POINTS.map(([e, n, u]) => [n, e, u]) }),
  JSON.stringify({ meta: { unit: 'km' }, positions: POINTS.map((point) => point.map((value) => value / 1000)) }),
  JSON.stringify(
    Object.fromEntries(['east', 'north', 'up'].map((id, axis) => [id, { ...POINTS.map((point) => point[axis]) }])),
  ),
  POINTS.map(([east, north, up]) => JSON.stringify({ east, north, up })).join('\n'),
  `# %ECSV 1.0\n# datatype:\n# - {name: east}\n# meta: !!omap\n# - {units: km}\neast north up\n${spaced(KM)}`,
  `|  east| north|    up|\n|double|double|double|\n|    km|    km|    km|\n|  null|  null|  null|\n${spaced(KM)}`,
  `east,north,up,,Units: km\n${KM}`,
  `,Design,,,Error\nname,east,north,up,east\n${named(M).replaceAll('\n', ',0.1\n')}`,
  `[[1000. 2000. 3.]\n [-4000. 500. 1.]\n [250. -750. 2.]]`,
  JSON.stringify(POINTS),
  JSON.stringify(POINTS.map(([e, n, u], at) => (at ? { e, n, u } : { u, n, e }))),
  JSON.stringify({
    units: 'km',
    antennas: POINTS.map((point, at) => ({ name: `A${at}`, position: point.map((value) => value / 1000) })),
  }),
  JSON.stringify(Object.fromEntries(POINTS.map((point, at) => [`A${at}`, point]))),
  JSON.stringify(
    Object.fromEntries(['east', 'north', 'up'].map((id, axis) => [id, POINTS.map((point) => point[axis])])),
  ),
  workbookOf({
    Notes: [['Surveyed in 2024']],
    Pads: [['Pads'], [], [null, 'east', 'north', 'up'], ...POINTS.map((point) => [null, ...point])],
  }),
])('%j is understood', (content) => expectNear(local(content), POINTS, 1e-9));

test.each([
  [`east (furlongs),north (furlongs),up\n${M}`, 'The heading "east (furlongs)" is not understood'],
  [`east (km),north,up\n${KM}`, '"east (km)" is in km, and "north" gives no unit'],
  [`# units: furlongs\neast,north,up\n${M}`, 'Line 1 says "units: furlongs"'],
  [`# units: wavelengths\neast,north,up\n${M}`, 'not a known unit of length'],
  [`# km from the centre\neast,north,up\n${KM}`, 'leaves the unit of "east" unclear'],
  [`# units: km\n# units: m\neast,north,up\n${KM}`, 'unclear'],
  [`east,north,hght\n${M}`, '"hght" may hold them'],
  [`east,north,up_residual\n${M}`, '"up_residual" may hold them'],
  [`# positions in furlongs\neast,north,up\n${M}`, 'leaves the unit'],
  [`# values x 1000 m\neast,north,up\n${M}`, 'leaves the unit'],
  [`east,north,up\n${KM.replace('\n', ' # km\n')}`, 'leaves the unit'],
  [`east (Mm),north (Mm),up\n${M}`, 'is not understood'],
  [`east ('),north ('),up\n${M}`, 'is not understood'],
  [`# x = north, y = east\nx,y,z\n${M}`, 'may not be east'],
  [`name,east,north,up\n${named(M)}Avg.,1,1,1\n`, 'starts with "Avg."'],
  [`east,north,up\n${M}########,5,1\n`, 'too narrow for its number'],
  [`0,1,2\n${KM}`, 'may number the columns'],
  ['name,east,north,RL\nA,1,2,300\nB,40,5,301\nC,4,70,302\n', '"RL" may hold them'],
  ['lon (dms),lat (dms)\n21.263516,-30.4245\n', 'does not show them'],
  [
    'x,y,z\n5109.49,2006.44,-3238.92\n5109.34,2006.58,-3239.05\n5109.69,2006.16,-3238.76\n5109.65,2006.59,-3238.57\n',
    'Read as east, north and up',
  ],
  [`[${JSON.stringify({ ...Array(999).fill(1) })}${',{"998":1}'.repeat(30_000)}]`, '25,000,000 cells'],
  [`${'['.repeat(50_000)}1${']'.repeat(50_000)}`, 'No line holds a number'],
  [`a,b,c\n${M}`, 'The heading "a" is not understood'],
  [`east,north,up,unit\n${KM.replaceAll('\n', ',km\n')}`, 'in a column of its own'],
  [`# The columns give north and then east\n${M}`, 'no header says which column is which'],
  [`name,east,north,up\n${named(M)},-2750,1750,6\n`, 'Line 5 sums up the rows above it'],
  [`east,north,up\n${M}\nnorth,east,up\n${M}`, 'Line 6 is the header of another table'],
  [`lat,lon,alt\n${HOME[1]},${HOME[0]},1050\n\neast,north,up\n${M}`, 'header of'],
  ['name,A,B,C\neast,1,20,300\nnorth,5,60,7\n', 'Transpose'],
  ['name,east,north,up\nA,1,5,2,5,0,5\nB,3,5,4,5,1,5\n', 'Line 2 has 7 cells'],
  ['name;east;north\nA;1.250;2,5\nB;3,5;4\n', 'whose dot could group thousands'],
  ['name,east,north,up\nA,#N/A,2,3\nB,4,5,6\n', 'Line 2 has "#N/A"'],
  ['#DIV/0! 2 3\n4 5 6\n7 8 9\n', 'Line 1 has "#DIV/0!"'],
  ['lat,NS,lon,EW,alt\n30.71,S,21.44,E,1050\n30.72,S,21.45,E,1050\n', 'seems to hold hemispheres'],
  ['lat_deg,lat_min,lon_deg,lon_min,alt\n-30,42.6,21,26.4,1050\n-30,42.7,21,26.5,1050\n', 'may hold the minutes'],
  ['West arm lat,South pad lon\n30.5,21.25', 'is not understood'],
  [
    workbookOf({
      A: [
        ['x', 'y'],
        [1, 2],
      ],
      B: [
        ['x', 'y'],
        [3, 4],
      ],
    }),
    'It holds "A" and "B"',
  ],
  [
    workbookOf({
      A: [
        ['x', 'y'],
        [1, { xml: ' t="e"><v>#REF!</v>' }],
        [3, 4],
      ],
    }),
    'Line 2 has "#REF!"',
  ],
  [
    workbookOf({
      A: [
        ['x', 'y', 'z'],
        [1, 2, { xml: '><f>A2</f>' }],
        [3, 4, 5],
      ],
    }),
    'without a saved value',
  ],
  ['<?xml version="1.0"?>\n<kml xmlns="">', 'It is a KML file'],
  [Uint8Array.of(0x93, ...strToU8('NUMPY')), 'numpy.savetxt'],
  [`${'SIMPLE  =                    T'.padEnd(80)}GROUPS  =                    T`, 'It is a UVFITS file'],
  ['1 2\n'.repeat(2e6 + 1), 'more than 2,000,000 lines'],
  [new Uint8Array(5e7 + 1), 'larger than 50 MB'],
])('case %# is refused with its cause', (content, cause) => expect(() => local(content)).toThrow(cause));

test.each([
  [`a,b,c\n${KM}`, { columns: { a: 'east (km)', b: 'north in km', 3: 'up (km)' } }],
  [`a,b,c\n-1000,2000,3\n4000,500,1\n-250,-750,2\n`, { columns: { a: 'west', b: 'north', c: 'up' } }],
  [`# km from the centre\neast,north,up\n${M}`, { columns: { east: 'm', north: 'm', up: 'm' } }],
  [`north (km),east (km),up\n1,1,1\n\neast,north,up\n${M}Total,1,1\n`, { lines: '5-7' }],
  [
    workbookOf({
      A: [
        ['x', 'y'],
        [1, 2],
      ],
      B: [['x', 'y', 'z'], ...POINTS],
    }),
    { sheet: 'B' },
  ],
])('case %# is read as it is corrected', (content, corrections) =>
  expectNear(local(content, corrections), POINTS, 1e-9),
);

test("a workbook's formats make dates, angles and units of its numbers", () => {
  const formats = ['yyyy-mm-dd', '[h]:mm:ss', '0.00&quot; km&quot;'];
  const cell = (value, style) => ({ xml: ` s="${style + 1}"><v>${value}</v>` });
  const read = (...rows) => imported(workbookOf({ A: rows }, formats), { site: HOME }).model;
  expect(positionsIn(read(['east', 'north'], [cell(1.5, 2), cell(2, 2)]), 'root')).toEqual([[1500, 2000, 0]]);
  expect(positionsIn(read(['lon', 'lat'], [cell(21.5 / 24, 1), -30.7]), 'root', KINDS.wgs84)).toEqual([
    [21.5, -30.7, 0],
  ]);
  expect(() => read(['east', 'north'], [cell(45_413, 0), 2], [3, 4])).toThrow('Line 2 has "#DATE!"');
});

test('angles with spaces stay in their cells', () =>
  expect(positionsIn(imported('name,lon,lat,alt\nA,E 21 26 24,S 30 42 36,1050\n').model, 'root', KINDS.wgs84)).toEqual([
    HOME,
  ]));

test('a cell in the far corner of a workbook costs nothing', () => {
  const cell = (place, value) => `<c r="${place}"><v>${value}</v></c>`;
  const rows = POINTS.map(
    (point, at) =>
      `<row r="${at + 1}">${point.map((value, axis) => cell('ABC'[axis] + (at + 1), value)).join('')}</row>`,
  );
  const workbook = workbookOf({ A: `${rows.join('')}<row r="1048576">${cell('XFD1048576', 1)}</row>` });
  expect(() => local(workbook)).toThrow('1048576');
  expect(local(workbook, { lines: '1-3' })).toEqual(POINTS);
});

test.each([
  [{ type: 'Feature', geometry: { type: 'Point', coordinates: HOME } }],
  [{ type: 'Feature', properties: { elevation: 1050 }, geometry: { type: 'Point', coordinates: HOME.slice(0, 2) } }],
])('a single GeoJSON feature is a list', (feature) =>
  expect(positionsIn(imported(JSON.stringify(feature)).model, 'root', KINDS.wgs84)).toEqual([HOME]),
);

test("offsets in the site's meridian are told from ECEF offsets, far from Greenwich", () => {
  const points = [...POINTS, [-900, -3000, 0], [2000, 100, 4]];
  const text = `x y z\n${points.map((point) => `${localFrame([0, HOME[1], 0]).turnToEcef(point).join(' ')}\n`).join('')}`;
  expectNear(local(text), points, 1e-5);
});
