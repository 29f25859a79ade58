import type { Values } from '../../util/keys';
import type { Geodetic } from './geodesy';

/** Nominal array centres, as starting points for a design. They are not survey references. */
export const OBSERVATORIES: Readonly<Record<string, Geodetic>> = {
  'SKA-Low': [116.7644482, -26.82472208, 365],
  'SKA-Mid and MeerKAT': [21.4439, -30.7111, 1050],
  ALMA: [-67.7549, -23.0229, 5057],
  ASKAP: [116.637, -26.696, 370],
  GMRT: [74.0497, 19.0965, 650],
  HERA: [21.4283, -30.7215, 1052],
  LOFAR: [6.8698, 52.9151, 50],
  MWA: [116.6708, -26.7033, 378],
  NenuFAR: [2.1924, 47.3765, 150],
  'OVRO-LWA': [-118.2817, 37.2398, 1183],
  VLA: [-107.6183, 34.0787, 2124],
};

export const siteFrom = ({ lon, lat, alt }: Values): Geodetic => [Number(lon), Number(lat), Number(alt)];

/** Other names, and other sites, that antenna lists give. */
const ALSO_KNOWN: Readonly<Record<string, Geodetic>> = {
  'ALMASD and ACA': OBSERVATORIES.ALMA,
  'EVLA and JVLA and ngVLA': OBSERVATORIES.VLA,
  'SKA1-Low': OBSERVATORIES['SKA-Low'],
  'SKA1-Mid': OBSERVATORIES['SKA-Mid and MeerKAT'],
  ATCA: [149.5501, -30.3129, 237],
  CARMA: [-118.1417, 37.2804, 2196],
  GBT: [-79.8398, 38.4331, 824],
  'KAT-7': [21.4106, -30.7214, 1038],
  'NOEMA and PdBI and IRAM_PDB and IRAM_NOEMA': [5.9079, 44.6339, 2560],
  SMA: [-155.4775, 19.8242, 4080],
  WSRT: [6.6033, 52.9147, 16],
};

const bare = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');

export const observatoryNamed = (name = ''): Geodetic | undefined =>
  Object.entries({ ...OBSERVATORIES, ...ALSO_KNOWN }).find(([known]) =>
    known.split(' and ').map(bare).includes(bare(name)),
  )?.[1];
