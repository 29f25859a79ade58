/** Draws the frame's list with three.js, and only when something has changed. */
import { Canvas, useFrame, useThree } from '@react-three/fiber';
import { type JSX, memo, useEffect } from 'react';
import { BufferAttribute, BufferGeometry, DynamicDrawUsage, type TypedArray } from 'three';
import { DEGREE } from '../model/numbers';
import type { FrameInput } from './build-frame';
import { onFrameNeeded, prepareFrame } from './frame';
import { discMaterial, lineMaterial, pointMaterial, UNIFORMS } from './materials';
import { fillOpacity } from './painter';
import { drawn } from './view-state';

function geometryOf(attributes: Record<string, [TypedArray, number]>): BufferGeometry {
  const geometry = new BufferGeometry();
  for (const [name, [array, size]] of Object.entries(attributes)) {
    geometry.setAttribute(
      name,
      new BufferAttribute(array, size, array instanceof Uint8Array).setUsage(DynamicDrawUsage),
    );
  }
  return geometry;
}

const MAX_DISCS = 6000;
const CORNERS = [
  [-1, -1],
  [1, -1],
  [1, 1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];
const discArrays = {
  position: new Float32Array(18 * MAX_DISCS),
  tint: new Uint8Array(24 * MAX_DISCS),
  shape: new Float32Array(24 * MAX_DISCS),
};

const points = geometryOf({
  position: [drawn.positions, 3],
  tint: [drawn.colours, 4],
  size: [drawn.sizes, 1],
  arms: [drawn.arms, 4],
});
const lines = geometryOf({ position: [drawn.segmentEnds, 3], tint: [drawn.segmentColours, 3] });
const discs = geometryOf({
  position: [discArrays.position, 3],
  tint: [discArrays.tint, 4],
  shape: [discArrays.shape, 4],
});

/** At least one primitive is always drawn, so that the shaders are compiled before the first model arrives. */
function upload(geometry: BufferGeometry, vertices: number, least: number): void {
  if (vertices === 0) geometry.attributes.position.array.fill(1e6, 0, 3 * least);
  geometry.setDrawRange(0, vertices || least);
  for (const attribute of Object.values(geometry.attributes) as BufferAttribute[]) {
    attribute.clearUpdateRanges();
    attribute.addUpdateRange(0, (vertices || least) * attribute.itemSize);
    attribute.needsUpdate = true;
  }
}

function fillDiscs({ camera, colouring }: FrameInput): number {
  const squash = Math.cos(camera.tilt * DEGREE);
  let vertex = 0;
  for (const disc of drawn.discs.slice(0, MAX_DISCS)) {
    const { x, y, radius, colour } = disc;
    const opacity = fillOpacity(disc, !!colouring);
    for (const [across, along] of CORNERS) {
      const [dx, dy] = [across * (radius + 3), along * (radius + 3)];
      discArrays.position.set([x + dx, y + dy * squash, 0], 3 * vertex);
      discArrays.tint.set([colour >> 16, colour >> 8, colour, disc.isSelected ? 255 : 0], 4 * vertex);
      discArrays.shape.set([dx, dy, radius, opacity], 4 * vertex++);
    }
  }
  return vertex;
}

function Layers(): JSX.Element {
  const invalidate = useThree((state) => state.invalidate);
  useEffect(() => onFrameNeeded(() => invalidate()), [invalidate]);
  useFrame(({ gl }) => {
    const input = prepareFrame();
    for (const name of ['accent', 'feedX', 'feedY'] as const) {
      const colour = input.theme[name];
      UNIFORMS[name].value.set((colour >> 16) / 255, ((colour >> 8) & 255) / 255, (colour & 255) / 255);
    }
    UNIFORMS.isColoured.value = input.colouring ? 1 : 0;
    UNIFORMS.pixelRatio.value = gl.getPixelRatio();
    gl.setClearColor(input.theme.background);
    upload(points, drawn.points, 1);
    upload(lines, 2 * drawn.segments, 2);
    upload(discs, fillDiscs(input), 3);
  });
  return (
    <>
      <lineSegments geometry={lines} material={lineMaterial} frustumCulled={false} renderOrder={0} />
      <mesh geometry={discs} material={discMaterial} frustumCulled={false} renderOrder={1} />
      <points geometry={points} material={pointMaterial} frustumCulled={false} renderOrder={2} />
    </>
  );
}

export default memo(function GlScene({ onLost }: { onLost: () => void }): JSX.Element {
  return (
    <Canvas
      className="layer"
      frameloop="demand"
      orthographic
      flat
      camera={{ position: [0, 0, 10], near: 1, far: 20 }}
      resize={{ debounce: 0, scroll: false }}
      gl={{ antialias: false, alpha: false, depth: false }}
      onCreated={({ gl }) => gl.domElement.addEventListener('webglcontextlost', onLost)}
    >
      <Layers />
    </Canvas>
  );
});
