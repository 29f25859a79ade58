/** Draws the picture's list with three.js, and only when something has changed. */
import { Canvas, type RootState, useFrame, useThree } from '@react-three/fiber';
import { type JSX, memo, useEffect } from 'react';
import { BufferAttribute, BufferGeometry, DynamicDrawUsage, type TypedArray } from 'three';
import { discArrays, fillDiscs } from './disc-mesh';
import { discMaterial, dotMaterial, lineMaterial, pointMaterial, UNIFORMS } from './materials';
import { onPictureNeeded, preparePicture, setHasGpu } from './picture';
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

const points = geometryOf({
  position: [drawn.positions, 3],
  tint: [drawn.colours, 4],
  size: [drawn.sizes, 1],
  arms: [drawn.arms, 4],
});
const dots = geometryOf({ position: [drawn.positions, 3], tint: [drawn.colours, 4], size: [drawn.sizes, 1] });
const lines = geometryOf({ position: [drawn.segmentEnds, 3], tint: [drawn.segmentColours, 4] });
const discs = geometryOf({
  position: [discArrays.position, 3],
  tint: [discArrays.tint, 4],
  shape: [discArrays.shape, 4],
});

function upload(geometry: BufferGeometry, vertices: number): void {
  geometry.setDrawRange(0, vertices);
  for (const attribute of vertices > 0 ? (Object.values(geometry.attributes) as BufferAttribute[]) : []) {
    attribute.clearUpdateRanges();
    attribute.addUpdateRange(0, vertices * attribute.itemSize);
    attribute.needsUpdate = true;
  }
}

/** Draws a little of everything under the first screen, so that the shaders are compiled before a model arrives. */
function prepare({ gl, scene, camera }: RootState): void {
  for (const geometry of [dots, points, lines, discs]) upload(geometry, 6);
  gl.render(scene, camera);
  const context = gl.getContext();
  const info = context.getExtension('WEBGL_debug_renderer_info');
  const name = String(context.getParameter(info?.UNMASKED_RENDERER_WEBGL ?? context.RENDERER));
  setHasGpu(!/swiftshader|llvmpipe|software|basic render/i.test(name));
}

function Layers(): JSX.Element {
  const getState = useThree((state) => state.get);
  useEffect(() => {
    prepare(getState());
    const stop = onPictureNeeded(() => getState().invalidate());
    return () => {
      stop();
      setHasGpu(false);
    };
  }, [getState]);
  useFrame(({ gl }) => {
    const input = preparePicture();
    for (const name of ['accent', 'feedX', 'feedY'] as const) {
      const colour = input.theme[name];
      UNIFORMS[name].value.set((colour >> 16) / 255, ((colour >> 8) & 255) / 255, (colour & 255) / 255);
    }
    UNIFORMS.isColoured.value = input.colouring ? 1 : 0;
    UNIFORMS.pixelRatio.value = gl.getPixelRatio();
    gl.setClearColor(input.theme.background);
    upload(points, drawn.hasDipoles ? drawn.points : 0);
    upload(dots, drawn.hasDipoles ? 0 : drawn.points);
    upload(lines, 2 * drawn.segments);
    upload(discs, fillDiscs([...drawn.discs, ...drawn.halos], input));
  });
  return (
    <>
      <lineSegments geometry={lines} material={lineMaterial} frustumCulled={false} renderOrder={0} />
      <mesh geometry={discs} material={discMaterial} frustumCulled={false} renderOrder={1} />
      <points geometry={dots} material={dotMaterial} frustumCulled={false} renderOrder={2} />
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
