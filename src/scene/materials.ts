/** Shaders work in pixels and smooth their own edges, which is far cheaper than multisampling in software. */
import { ShaderMaterial, Vector3 } from 'three';

const SHARED = { transparent: true, depthTest: false, depthWrite: false };
const colourUniform = (): { value: Vector3 } => ({ value: new Vector3() });

export const UNIFORMS = {
  accent: colourUniform(),
  feedX: colourUniform(),
  feedY: colourUniform(),
  isColoured: { value: 0 },
  pixelRatio: { value: 1 },
};

const pointShader = (hasDipoles: boolean): ShaderMaterial =>
  new ShaderMaterial({
    defines: { DIPOLES: hasDipoles },
    ...SHARED,
    uniforms: UNIFORMS,
    vertexShader: `
    attribute vec4 tint;
    attribute float size;
    attribute vec4 arms;
    uniform float pixelRatio;
    varying vec4 vTint;
    varying vec4 vArms;
    varying vec4 vSize;
    void main() {
      vTint = tint;
      #ifdef DIPOLES
      vec2 lengths = max(vec2(length(arms.xy), length(arms.zw)), 1e-6);
      vArms = arms / lengths.xxyy;
      vSize.zw = 0.5 * size * lengths;
      #endif
      vSize.xy = vec2(size, size + (tint.a > 0.5 && size > 4.0 ? 8.0 : 1.0));
      gl_PointSize = vSize.y * pixelRatio;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
    fragmentShader: `
    uniform vec3 accent, feedX, feedY;
    uniform float isColoured;
    varying vec4 vTint;
    varying vec4 vArms;
    varying vec4 vSize;
    float cover(float edge) { return clamp(edge + 0.5, 0.0, 1.0); }
    float bar(vec2 p, vec2 along, float reach, float thick) {
      return cover(min(reach - abs(dot(p, along)), thick - abs(p.x * along.y - p.y * along.x)));
    }
    void main() {
      vec2 p = (gl_PointCoord - 0.5) * vec2(vSize.y, -vSize.y);
      float radius = 0.5 * vSize.x;
      vec3 colour = vTint.a > 0.5 && (isColoured < 0.5 || radius <= 2.0) ? accent : vTint.rgb;
      float alpha = cover(radius - length(p));
      #ifdef DIPOLES
      if (vSize.z > 0.01) {
        float thick = max(1.1, radius * 0.13);
        float x = bar(p, vArms.xy, vSize.z, thick);
        float y = bar(p, vArms.zw, vSize.w, 0.5 * thick);
        float hub = isColoured * cover(0.42 * radius - length(p));
        colour = isColoured > 0.5 ? vTint.rgb : mix(feedY, feedX, x / max(max(x, y), 0.001));
        alpha = max(max(x, y), hub);
      }
      #endif
      float ring = vTint.a > 0.5 && radius > 2.0 ? cover(0.8 - abs(length(p) - radius - 2.5)) : 0.0;
      gl_FragColor = vec4(mix(colour, accent, ring > alpha ? 1.0 : 0.0), max(alpha, ring));
    }`,
  });

export const [dotMaterial, pointMaterial] = [false, true].map(pointShader);

export const discMaterial = new ShaderMaterial({
  ...SHARED,
  uniforms: UNIFORMS,
  vertexShader: `
    attribute vec4 tint;
    attribute vec4 shape;
    varying vec4 vTint;
    varying vec4 vShape;
    void main() {
      vTint = tint;
      vShape = shape;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
  // shape: the offset from the centre, the radius, and the opacity of the fill.
  fragmentShader: `
    uniform vec3 accent;
    varying vec4 vTint;
    varying vec4 vShape;
    void main() {
      float inside = vShape.z - length(vShape.xy);
      float edge = clamp((vTint.a > 0.5 ? 1.7 : 1.0) - abs(inside), 0.0, 1.0);
      gl_FragColor = vec4(mix(vTint.rgb, accent, vTint.a * step(0.01, edge)), max(edge * (0.6 + 0.4 * vTint.a), step(0.0, inside) * vShape.w));
    }`,
});

export const lineMaterial = new ShaderMaterial({
  ...SHARED,
  vertexShader: `
    attribute vec3 tint;
    varying vec3 vTint;
    void main() {
      vTint = tint;
      gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
    }`,
  fragmentShader: `
    varying vec3 vTint;
    void main() { gl_FragColor = vec4(vTint, 1.0); }`,
});
