import { isRecord } from '../../util/check-keys';
import { quietly, refuse } from '../../util/errors';
import { counted } from '../../util/words';
import { tableOfLines } from '../table/find-table';
import { hasTerm, parseHeading } from '../table/headings';
import type { ListFormat } from './list';

/** GeoJSON's points: a collection, a single feature or a bare geometry. A feature counts as a line. */

interface GeoJson {
  type?: string;
  features?: GeoJson[];
  geometry?: GeoJson;
  coordinates?: unknown[];
  properties?: unknown;
  crs?: unknown;
}

function pointsOf(feature: GeoJson | null): unknown[][] {
  const { type, coordinates } = feature?.geometry ?? feature ?? {};
  const points = !Array.isArray(coordinates)
    ? []
    : type === 'Point'
      ? [coordinates]
      : type === 'MultiPoint'
        ? coordinates
        : [];
  return points.map((point) => (Array.isArray(point) ? point : []));
}

const propertiesOf = (feature: GeoJson | null): Readonly<Record<string, unknown>> =>
  isRecord(feature?.properties) ? feature.properties : {};

export const GEOJSON: ListFormat = {
  recognises: (text) => /^\s*\{/.test(text) && /"features"\s*:|"type"\s*:\s*"(Feature|(Multi)?Point)"/.test(text),
  read(text, corrections) {
    const top = quietly((): GeoJson => JSON.parse(text)) ?? refuse('It looks like GeoJSON, and is not valid JSON.');
    if (top.crs && !/CRS84|4326|4979/.test(JSON.stringify(top.crs)))
      refuse('Its coordinates are not longitude and latitude on WGS84. Save it again as EPSG:4326.');
    const features = Array.isArray(top.features) ? top.features : [top];
    const hasHeights = features.some((feature) => pointsOf(feature).some((point) => point.length > 2));
    // Points on a map often keep their heights among their properties.
    const heights = hasHeights
      ? []
      : [...new Set(features.flatMap((feature) => Object.keys(propertiesOf(feature))))]
          .filter((key) => hasTerm(parseHeading(key), 'alt height up z sea ellipsoid'))
          .slice(0, 10);
    const rows = features.flatMap((feature, index) =>
      pointsOf(feature).map(([lon, lat, alt], at, all) => {
        const properties = propertiesOf(feature);
        const name = String(properties.name ?? '');
        const values = [lon, lat, ...(hasHeights ? [alt] : heights.map((key) => properties[key]))];
        const cells = [
          name && all.length > 1 ? `${name}-${at + 1}` : name,
          ...values.map((value) => String(value ?? '')),
        ];
        return { line: index + 1, cells, text: '' };
      }),
    );
    if (rows.length === 0) refuse('It is GeoJSON, and has no points.');
    const header = {
      line: 0,
      cells: ['name', 'longitude (deg)', 'latitude (deg)', ...(hasHeights ? ['altitude'] : heights)],
      text: '',
    };
    const table = tableOfLines({ lines: [header, ...rows], separator: '\t' }, { lines: '1-', ...corrections });
    const others = features.filter((feature) => pointsOf(feature).length === 0).length;
    const notes =
      others > 0 ? [`${counted(others, 'feature')} with no points ${others > 1 ? 'are' : 'is'} left out.`] : [];
    return { table: { ...table, notes } };
  },
};
