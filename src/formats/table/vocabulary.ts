/** The one vocabulary of headings, for every use of a table. */

/** For each term, the other words that mean it. A word may mean several: E is east, and an electric field. */
export const TERMS: Readonly<Record<string, string>> = {
  name: 'label designation',
  station: 'stn pad site dish telescope',
  item: 'element elem antenna ant tile dipole stand',
  id: 'identifier code',
  number: 'num no nr',
  row: 'index idx i',
  east: 'easting eastward e',
  north: 'northing northward n',
  west: 'westing westward w',
  south: 'southing southward s',
  up: 'upward u',
  down: 'depth',
  x: '',
  y: '',
  z: '',
  ecef: 'itrf itrs etrf etrs geocentric ecf',
  lon: 'long lng longitude',
  lat: 'latitude',
  alt: 'altitude',
  height: 'hgt ht elevation elev ele el h',
  ellipsoid: 'ellipsoidal ellip ell ellps hae',
  sea: 'msl amsl asl masl orthometric ortho geoid',
  level: 'mean',
  centre: 'center centroid',
  zone: '',
  turn: 'angle rotation rot rotate rotated orientation',
  clockwise: 'cw ↻',
  anticlockwise: 'ccw acw ↺',
  feed: 'pol polarisation polarization',
  alpha: 'α',
  beta: 'β',
  gamma: 'γ',
  cable: '',
  length: 'len',
  error: 'err',
  std: 'sigma σ stddev stdev sd deviation uncertainty unc',
  gain: '',
  weight: 'apodisation apodization taper',
  amplitude: 'amp ampl abs mag magnitude',
  power: 'directivity dir grlz',
  phase: 'arg ang pha phs ψ ∠',
  re: 'real',
  im: 'imag imaginary',
  field: 'e efield voltage',
  total: 'tot',
  theta: 'θ th',
  phi: 'φ ph',
  zenith: 'za',
  horizontal: 'horiz hor h',
  vertical: 'verti vert v',
  azimuth: 'az azim azi',
  elevation: 'el elev',
  time: 't timestep',
  frequency: 'freq f',
  type: '',
  mount: '',
  rms: 'noise',
  aovert: '',
  offset: 'delta δ d relative rel',
  local: 'enu topocentric',
  pattern: 'beam response farfield ludwig realized realised normalised normalized norm',
  remark: 'note comment description design date source',
  // What lists often have beside their positions.
  other: 'diameter diam size radius flag flagged status sefd tsys efficiency rcu beam count enabled active',
};

/** Words that change nothing about any quantity. */
export const FILLERS =
  'position pos coordinate coord location value val decimal dd geodetic wgs gps utm survey surveyed measured part axis positive xyz design nominal';

/** The same, but too short and common to be looked for inside other words. */
export const GRAMMAR = 'the of in from to by above is are all given unit';

/**
 * How each quantity is spelt in terms, the surest way first. A term with ? may be left out, and a spelling that starts with - counts
 * the other way. A quantity also answers to its own id and label.
 */
export const SPELLINGS: Readonly<Record<string, string>> = {
  name: 'name station? item? | station | item | id station? item? | number station | number item',
  row: 'row item? number? | item number? id? | number station? | id station? | station',
  east: 'east x? local? | -west local?',
  north: 'north y? local? | -south local?',
  up: 'up z? height? local? | -down local?',
  east_error: 'east error',
  north_error: 'north error',
  up_error: 'up error',
  ecef_x: 'ecef x',
  ecef_y: 'ecef y',
  ecef_z: 'ecef z',
  lon: 'lon east? x? | -lon west',
  lat: 'lat north? y? | -lat south',
  alt: 'ellipsoid alt? height? | alt height? z? | sea level? alt? height?',
  turn: 'turn anticlockwise? | anticlockwise | -clockwise turn?',
  feed_angle: 'feed turn alpha? anticlockwise? | feed? alpha | -feed turn clockwise',
  feed_beta: 'feed? turn? beta',
  feed_gamma: 'feed? turn? gamma',
  cable: 'cable length? error | cable',
  gain: 'gain amplitude? | amplitude',
  phase: 'phase gain?',
  gain_std: 'gain amplitude? std | amplitude std',
  phase_std: 'phase std',
  weight: 'weight amplitude?',
  weight_phase: 'weight phase',
  weight_re: 'weight? re',
  weight_im: 'weight? im',
  type: 'type',
  mount: 'mount type?',
  azimuth: 'azimuth turn?',
  elevation: 'elevation turn? | alt',
  frequency: 'frequency',
  rms: 'rms',
  sefd: 'sefd',
  a_over_t: 'aovert',
  time: 'time row?',
  feed: 'feed',
  zone: 'zone',
};

const TURNING = {
  isTurn: true,
  unclear: /east of north|from north|through east|azimuth|bearing|compass|n ?(-+>|→) ?e|to the right/,
};
const POWER = { unclear: /power (pattern|ratio|gain|beam|response)|\b(is|are) (a )?powers?\b/ };

/** What a title or a comment may say about a quantity: that it counts the other way, or something that leaves its meaning in doubt. */
export const SENSES: Readonly<Record<string, { isTurn?: boolean; backward?: RegExp; unclear?: RegExp }>> = {
  turn: TURNING,
  feed_angle: TURNING,
  lon: { backward: /west\w* (longitudes? )?(is |are )?positive|positive (\w+ ){0,2}west/ },
  lat: { backward: /south\w* (latitudes? )?(is |are )?positive|positive (\w+ ){0,2}south/ },
  theta: { unclear: /(theta|θ)[^,;]{0,30}(from the horizon|is (the )?elevation)/ },
  phi: { unclear: /(phi|φ)[^,;]{0,30}(\bclockwise|from north)/ },
  amplitude: POWER,
  gain: POWER,
};

/** Where one of the first has an unusual unit, the others may share it without saying so. */
export const UNIT_FAMILIES: readonly (readonly [leaders: RegExp, followers: RegExp])[] = [
  [/^(east|north)$/, /^(east|north|up)$/],
  [/^ecef_.$/, /^ecef_.$/],
  [/^(lon|lat)$/, /^(lon|lat)$/],
  [/^(theta|phi|azimuth|elevation)$/, /^(theta|phi|azimuth|elevation)$|phase$/],
  [/_(amplitude|power)$/, /_(amplitude|power)$/],
  [/_phase$/, /_phase$/],
  [/^cable_.$/, /^cable_.$/],
];
