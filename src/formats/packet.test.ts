import { expect, test } from 'vitest';
import { fileOf } from '../model/file';
import { withFileAt } from '../model/tree';
import { contentsOf, simpleModel } from '../testing/models';
import { pack, unpack } from './packet';

test('a later packet holds only what an edit changed, and the two give both states', () => {
  const before = simpleModel({ 'notes é/': '', 'station/empty.txt': '' });
  const after = withFileAt(before, 'station/rms.txt', fileOf('12\n'));
  const known = new Set();
  const nodes = new Map();
  const packets = [before, after].map((model) => structuredClone(pack([model], known)));
  for (const packet of packets) unpack(packet, nodes);
  expect(packets[1].data).toHaveLength(3);
  expect([before, after].map(({ id }) => contentsOf(nodes.get(id)))).toEqual([before, after].map(contentsOf));
  expect(() => unpack(packets[1], new Map())).toThrow('missing');
});
