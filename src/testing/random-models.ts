import fc from 'fast-check';
import { geodeticToEcef } from '../model/earth/geodesy';
import { Random } from '../util/random';
import { modelOf, SITE } from './models';

/** Healthy models of every structure, written in assorted styles. */
export const randomModel = fc.noBias(fc.nat()).map((seed) => {
  const random = new Random(seed);
  const below = (count) => random.below(count);
  const pick = (items) => items[below(items.length)];
  const decimal = (size) => ((below(200001) / 100000 - 1) * size).toFixed(3);
  const files = { 'position.txt': SITE };
  const write = (path, count, row) => {
    const separator = pick([' ', ',', '\t', ',  ']);
    const end = pick(['\n', '\r\n']);
    const lines = Array.from(
      { length: count },
      (_, index) => row(index).join(separator) + (below(5) ? '' : ` # note ${index}`),
    );
    if (below(3) === 0) lines.splice(below(count), 0, pick(['# survey 12', '']));
    files[path] = lines.join(end) + pick([end, end, '']);
  };
  const folders = (prefix, stem, rows, depth, mode) => {
    const names =
      mode === 'each'
        ? Array.from({ length: rows }, (_, row) => `${stem}00${row}${pick(['', '_A', '_é'])}`)
        : mode === 'mapped'
          ? ['core', 'remote']
          : mode === 'shared'
            ? [stem]
            : [];
    for (const name of names) design(`${prefix}${name}/`, depth);
  };
  function design(prefix, depth) {
    const rows = 2 + below(3);
    const some = (name, row) => below(3) === 0 && write(prefix + name, rows, row);
    write(`${prefix}layout.txt`, rows, () => Array.from({ length: 2 + below(5) }, () => decimal(20)));
    some('layout_y.txt', () => [decimal(20), decimal(20)]);
    some(pick(['gain_phase.txt', 'gain_phase_x.txt', 'gain_phase_y.txt']), () => [decimal(2), decimal(90)]);
    some(pick(['apodisation.txt', 'apodization.txt']), () => [decimal(1)]);
    some('element_types.txt', () => [below(2)]);
    if (depth === 1) some('mount_types.txt', () => [pick(['F', 'A'])]);
    if (below(2)) write(prefix + pick(['feed_angle.txt', 'feed_angle_x.txt']), pick([1, rows]), () => [decimal(180)]);
    if (below(4) === 0) files[`${prefix}photo.dat`] = '\0\x01binary';
    if (depth < 3 && below(3) === 0) folders(prefix, 'tile', rows, depth + 1, pick(['shared', 'each']));
  }
  const stations = 2 + below(4);
  const geodetic = () => [
    (116.76 + decimal(1) / 100).toFixed(7),
    (-26.82 + decimal(1) / 100).toFixed(7),
    (365 + +decimal(5)).toFixed(2),
  ];
  pick([
    () => write('layout.txt', stations, () => [decimal(900), decimal(900), decimal(3)]),
    () => write('layout_wgs84.txt', stations, geodetic),
    () =>
      write('layout_ecef.txt', stations, () => geodeticToEcef(geodetic().map(Number)).map((value) => value.toFixed(4))),
  ])();
  const mode = pick(['none', 'shared', 'each', 'mapped']);
  if (mode === 'mapped') write('station_type_map.txt', stations, () => [below(2)]);
  if (below(2)) write('cable_length_error.txt', stations, () => [decimal(1)]);
  folders('', 'station', stations, 1, mode);
  return modelOf(files);
});
