import type { Step } from './all-steps';

/** An example of each step for the reference page, with what it does. A test runs them all. */

export const STEP_EXAMPLES: { readonly [Id in Step['do']]: readonly [what: string, step: Extract<Step, { do: Id }>] } =
  {
    new: [
      'Make 64 dishes at random within 1 km',
      { do: 'new', position: [21.44, -30.71, 1050], array: { shape: 'random', count: 64, diameter: 1000 } },
    ],
    import: ['Start from a list of pads', { do: 'import', file: 'pads.csv' }],
    generate: [
      'Add three spiral arms to the array',
      { do: 'generate', mode: 'add', shape: 'spiral', arms: 3, perArm: 8 },
    ],
    preset: ['Make one station an MWA tile', { do: 'preset', stations: ['S8-1'], design: 'mwa' }],
    translate: ['Move a station 25 m east', { do: 'translate', stations: ['S8-1'], east: 25 }],
    rotate: ['Turn what is in every station by 45°', { do: 'rotate', inside: 'station', angle: 45 }],
    'turn-stations': ['Turn two stations by their own angles', { do: 'turn-stations', list: 'S8-1 30\nS8-2 75' }],
    scale: ['Halve every baseline', { do: 'scale', factor: 0.5 }],
    mirror: ['Swap east and north in the array', { do: 'mirror', axis: 'swap' }],
    recentre: ['Centre the array on its origin', { do: 'recentre' }],
    jitter: ['Move what is in every station by about 5 cm', { do: 'jitter', inside: 'station', sigma: 0.05, seed: 1 }],
    flatten: ['Put every station at a height of 2 m', { do: 'flatten', height: 2 }],
    'group-tiles': [
      'Make a tile of every two elements',
      { do: 'group-tiles', inside: 'station', by: 'order', count: 2 },
    ],
    'flatten-tiles': ['Remove the tiles of every station', { do: 'flatten-tiles', inside: 'station' }],
    site: ['Move the array to the site of MeerKAT', { do: 'site', position: [21.44, -30.71, 1050], array: 'move' }],
    frame: ['Store the stations as longitudes and latitudes', { do: 'frame', to: 'WGS84' }],
    taper: [
      'Taper every station to −12 dB at its edge',
      { do: 'taper', inside: 'station', shape: 'gaussian', edgeDb: -12 },
    ],
    errors: ['Add phase errors of 3°', { do: 'errors', inside: 'station', quantity: 'phase', angleSigma: 3, seed: 1 }],
    deviations: [
      'Let the gains vary by 2% from one time to the next',
      { do: 'deviations', inside: 'station', gain: 0.02, phase: 0 },
    ],
    'switch-off': [
      'Switch off a quarter of the elements',
      { do: 'switch-off', inside: 'station', percent: 25, seed: 1 },
    ],
    'gain-table': [
      'Give the stations a ripple across the band',
      { do: 'gain-table', source: 'formula', amplitude: '1 + 0.01 * sin(f / 1e7)' },
    ],
    set: ["Set one station's height", { do: 'set', stations: ['S8-1'], values: { up: 1.5 } }],
    formula: ['Put the array on a slope', { do: 'formula', field: 'up', formula: '0.01 * x' }],
    join: ['Set cable errors by name', { do: 'join', table: 'name,cable\nS8-1,0.25' }],
    reset: ['Remove the gains inside every station', { do: 'reset', inside: 'station', data: 'gain' }],
    'add-rows': ['Add a station 500 m north of the centre', { do: 'add-rows', positions: [[0, 500, 0]] }],
    duplicate: ['Copy a station to 50 m east of it', { do: 'duplicate', stations: ['S8-1'], offset: [50, 0, 0] }],
    delete: ['Delete the stations beyond 150 m', { do: 'delete', where: 'r > 150' }],
    keep: ['Keep the stations of one cluster', { do: 'keep', stations: ['S8-*'] }],
    reorder: ['Make a station the first', { do: 'reorder', stations: ['S9-1'], to: 0 }],
    split: ['Give the first station a folder of its own', { do: 'split', stations: [0] }],
    'folder-each': ['Give every station a folder of its own', { do: 'folder-each' }],
    merge: ['Let identical stations share a folder', { do: 'merge' }],
    'copy-design': ['Make one station like another', { do: 'copy-design', stations: ['S8-1'], like: 'S9-1' }],
    'assign-design': [
      'Give the first station the design in the folder `remote`',
      { do: 'assign-design', stations: [0], folder: 'remote' },
    ],
    rename: ['Rename a station', { do: 'rename', row: 'S8-1', name: 'C1' }],
    'add-stations': ["Add another model's stations", { do: 'add-stations', from: 'other.tm' }],
    'add-elements': [
      'Add a second field of elements to a station',
      { do: 'add-elements', at: ['S8-1'], from: 'design', offset: [20, 0, 0] },
    ],
    'take-design': [
      "Give a station the design of another model's first",
      { do: 'take-design', stations: ['S8-1'], from: 'other.tm', like: 0 },
    ],
    take: [
      'Put a station where another model has it',
      { do: 'take', from: 'other.tm', what: 'place', stations: ['S8-1'] },
    ],
    'noise-frequencies': [
      'Give the noise at three frequencies',
      { do: 'noise-frequencies', hertz: [100e6, 150e6, 200e6] },
    ],
    'add-frequency': ['Add 150 MHz', { do: 'add-frequency', hertz: 150e6 }],
    'change-frequencies': [
      'Correct the first frequency to 110 MHz',
      { do: 'change-frequencies', rows: [0], hertz: [110e6] },
    ],
    'delete-frequencies': ['Delete the first frequency', { do: 'delete-frequencies', rows: [0] }],
    rms: ["Set the array's noise at the first frequency", { do: 'rms', rows: [0], jansky: [2.5] }],
    'noise-table': [
      'Set the noise from SEFDs',
      { do: 'noise-table', table: 'MHz,SEFD (Jy)\n100,2500\n200,2000', bandwidth: 100, seconds: 1 },
    ],
    'fit-pattern': [
      'Use a CST export for both feeds at 100 MHz',
      { do: 'fit-pattern', file: 'dipole.txt', form: 'waves', feed: 'xy', hertz: 100e6 },
    ],
    'retype-pattern': [
      'Use a fit for elements of type 1',
      { do: 'retype-pattern', paths: ['element_pattern_fit_x_0_100.bin'], type: 1 },
    ],
    'arrange-beams': [
      'Let a station point only at the zenith',
      { do: 'arrange-beams', at: ['S8-1'], beams: [[0, 90]] },
    ],
    'move-beams': [
      "Move a station's first permitted beam",
      { do: 'move-beams', at: ['S8-1'], rows: [0], beams: [[180, 60]] },
    ],
    'fill-beams': ['Permit a beam every 20°', { do: 'fill-beams', inside: 'station', step: 20 }],
    'write-text': ['Add a note to the model', { do: 'write-text', path: 'README.txt', text: 'Surveyed in May.\n' }],
    'add-files': ['Copy a file into the model', { do: 'add-files', files: { 'survey.csv': 'pads.csv' } }],
    'move-files': [
      "Make the array's noise one station's own",
      { do: 'move-files', at: ['S8-1'], paths: ['rms.txt'], copy: true },
    ],
    'remove-files': ["Remove the array's noise", { do: 'remove-files', paths: ['rms.txt'] }],
    revert: ['Undo every edit of the layout', { do: 'revert', path: 'layout.txt' }],
    repair: ['Remove a byte-order mark', { do: 'repair', code: 'misread-text', path: 'layout.txt', repair: 'rewrite' }],
    fix: ['Make every repair that needs no decision', { do: 'fix' }],
  };
