import { strToU8 } from 'fflate';
import { expect, test } from 'vitest';
import { fitSampleFile } from '../../edits/fit-samples';
import { DEFAULT_FIT } from '../../physics/fitting';
import { findOvershoot } from '../../physics/pattern-maps';
import { evaluatePattern } from '../../physics/waves';
import { expectNear, fixtures } from '../../testing/models';
import { samplesIn } from '../../testing/tables';
import { DEGREE, range } from '../../util/numbers';
import { purposeOf } from '../table-purpose';
import { readDirections } from '../directions';
import { patternsIn } from './read-samples';

const REFUSED = ['angle-headings', 'stacked-patterns'];

test.each(fixtures('field/samples').filter(({ name }) => !REFUSED.includes(name)))(
  '$name',
  ({ read, expected: { truth } }) => {
    const { fit } = fitSampleFile(read('samples.txt'), {
      ...DEFAULT_FIT,
      form: truth.scalar ? 'splines' : 'waves',
      hertz: 150e6,
    });
    const got = readDirections(read('directions.txt'), ['theta', 'phi']).map(([theta, phi]) => {
      const [a, b, c, d] = evaluatePattern(fit, theta * DEGREE, phi * DEGREE);
      const [cos, sin] = [Math.cos(phi * DEGREE), Math.sin(phi * DEGREE)];
      return truth.scalar ? [a, b] : [a * cos + c * sin, b * cos + d * sin, c * cos - a * sin, d * cos - b * sin];
    });
    expectNear(got, truth.scalar ?? truth.theta.map((pair, at) => [...pair, ...truth.phi[at]]), 0.02);
  },
);

test.each(fixtures('field/samples').filter(({ name }) => REFUSED.includes(name)))(
  '$name raises a question',
  ({ read }) =>
    expect(() => samplesIn(read('samples.txt'))).toThrow(expect.objectContaining({ advice: expect.any(String) })),
);

/** At θ = 30°, φ = 90°, as θ, φ and the parts. */
const first = (text, corrections?) => {
  const { theta, phi, parts } = samplesIn(text, corrections).samples;
  return [theta[0] / DEGREE, phi[0] / DEGREE, ...parts.map((part) => part[0])];
};

test.each([
  'phi,theta,re,im\n90,30,0,0.1',
  'Theta [deg],Phi [deg],dB(GainTotal) [],Phase [deg]\n30,90,-20,90',
  'theta_rad phi_rad amp phase_rad\n0.5235987755982988 1.5707963267948966 0.1 1.5707963267948966',
  'theta,phi,power,phase\n30,90,0.01,90',
  'theta,phi,Gain (dBi),phase\n30,90,-20,90',
  '# amplitudes in dB\n30 90 -20 90',
  'theta,phi,|E|,∠E\n30,90,0.1,90',
  'th,ph,mag,pha\n30,90,0.1,90',
  'theta,phi,amp,ph\n30,90,0.1,90',
  'theta,phi,|E|²,angle\n30,90,0.01,90',
  'theta,phi,power,phase\n30,90,1%,90',
  'theta,phi,field\n30,90,(0+0.1j)',
  'elevation,phi,|E|,arg(E)\n60,90,0.1,90',
])('%j is a scalar pattern', (text) => expectNear(first(text), [30, 90, 0, 0.1], 1e-12));

test.each([
  'theta,phi,Etheta_re,Etheta_im,Ephi_re,Ephi_im\n30,90,3,4,-1,-2',
  'Phi,Theta,Im(E_Phi),Re(E_Phi),Im(E_Theta),Re(E_Theta)\n90,30,-2,-1,4,3',
  'Phi[deg],Theta[deg],re(rETheta)[mV],im(rETheta)[mV],re(rEPhi)[mV],im(rEPhi)[mV]\n90,30,3,4,-1,-2',
  '# theta phi Eth_re Eth_im Eph_re Eph_im\n30 90 3 4 -1 -2',
  'theta,phi,Eθ,Eφ\n30,90,3+4j,-1-2j',
  'THETA,PHI,REAL(HORIZ),IMAG(HORIZ),REAL(VERTI),IMAG(VERTI)\n30,90,1,2,3,4',
  'theta phi abs(e) abs(horiz) phase(horiz) abs(verti) phase(verti) ratio\n30 90 0 2.23606797749979 63.43494882292201 5 53.13010235415598 0',
])('%j is a polarised pattern', (text) => expectNear(first(text), [30, 90, 1, 2, 3, 4], 1e-12));

test.each([
  ['# first column is phi, second is theta\n90 30 1', 'no header says which column is which'],
  ['# normalised power pattern\ntheta,phi,value\n30,90,1', 'leaves unclear what'],
  ['# phi is clockwise\ntheta,phi,amp\n30,90,1', 'leaves unclear what'],
  ['theta,phi,gain\n30,90,0.5', 'could be a power or an amplitude'],
  ['theta,phi,amplitude\n30,90,-3\n40,90,-5', 'below zero, as decibels do'],
  ['theta,phi,amplitude\n0.5,6.2,1\n0.7,3.1,1', 'small enough to be radians'],
  ['theta,phi,amplitude,phase_y\n30,90,1,5', '"phase_y" is not understood'],
  ['theta,phi,Abs(Left),Phase(Left),Abs(Right),Phase(Right)\n30,90,1,0,1,0', 'not in the theta-phi or Ludwig-3 basis'],
  ['theta,phi,Abs(Theta),Abs(Phi)\n30,90,1,1', 'No column is understood as theta_phase'],
  ['30 90 1\n40 90 1\n30 90 2\n40 90 2', 'several patterns'],
])('%j is refused', (text, cause) => expect(() => samplesIn(text)).toThrow(cause));

test('an azimuth is taken as the user says', () =>
  expectNear(first('el,az,amp\n60,0,1', { columns: { az: 'azimuth' } }), [30, 90, 1, 0], 1e-12));

test('a column of frequencies gives several patterns', () => {
  const text = 'Freq [GHz],theta,phi,amp\n0.1,30,90,1\n0.15,30,90,2\n';
  expect(patternsIn(strToU8(text)).map(({ hertz }) => hertz)).toEqual([1e8, 1.5e8]);
  expect([...samplesIn(text, {}, 1).samples.parts[0]]).toEqual([2]);
});

test("FEKO's own axes are said not to be applied", () => {
  const file = (u) =>
    `#Frequency: 1e8\n#U-Vector: (${u})\n# "Theta" "Phi" "Re(Etheta)" "Im(Etheta)" "Re(Ephi)" "Im(Ephi)"\n0 0 1 0 0 0\n`;
  expect([samplesIn(file('1, 0, 0')).notes, samplesIn(file('0, 1, 0')).notes]).toEqual([
    [],
    [expect.stringContaining('U-Vector, which is not applied')],
  ]);
});

test('samples with θ of both signs do not seem to overshoot', () => {
  const rows = range(19 * 19).map((at) => [10 * (at % 19) - 90, 10 * Math.floor(at / 19) - 90]);
  const text = rows
    .map(([theta, phi]) => `${theta} ${phi} ${2 + Math.sin(theta * DEGREE) * Math.cos(phi * DEGREE)}\n`)
    .join('');
  const { fit, used } = fitSampleFile(strToU8(text), { ...DEFAULT_FIT, form: 'splines' });
  expect(findOvershoot(fit, used)).toEqual([]);
});

const grid = (step, count) =>
  range(7 * count)
    .map((at) => `${15 * (at % 7)} ${step * Math.floor(at / 7)} ${1 - (at % 7) / 9}\n`)
    .join('');

test.each([
  ['samples', 'phi,theta,gain_dB\n0,0,0'],
  ['samples', grid(30, 12)],
  ['unclear', grid(30, 7)],
  ['list', grid(15, 7)],
  ['list', 'name,azimuth,elevation,east,north\nA,1,2,3,4'],
  ['gains', 'time,MHz,row,amplitude,phase\n0,100,0,1,0'],
  ['names', 'station,angle\nS8-1,5'],
  ['angles', '90\n180\n45'],
  ['angles', 'rotation (rad)\n1\n2'],
])('a drop of %s is known by its content (%#)', (purpose, text) => expect(purposeOf(text)).toBe(purpose));
