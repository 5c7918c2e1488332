export const VERTEX = /* glsl */ `
attribute vec3 displacement;
attribute float level;
uniform float exaggeration;
uniform vec4 clip;
varying float vertexLevel;
varying float beyondClip;
varying vec3 cutFacing;
varying vec3 place;
varying vec3 outward;
varying vec3 facing;

void main() {
  place = position;
  outward = normal;
  vertexLevel = level;
  beyondClip = dot(clip.xyz, position) - clip.w;
  cutFacing = normalMatrix * clip.xyz;
  facing = normalMatrix * normal;
  gl_Position = projectionMatrix * modelViewMatrix * vec4(position + exaggeration * displacement, 1.0);
}`;

// Colours stay in sRGB throughout, so that a flat surface shows exactly those of its legend.
export const FRAGMENT = /* glsl */ `
uniform vec3 colour;
uniform float opacity;
uniform float shading;
uniform bool painted;
uniform bool paintedByVertex;
uniform bool blocky;
uniform highp sampler3D levels;
uniform sampler2D ramp;
uniform vec3 paintOrigin;
uniform vec3 paintSize;
uniform vec3 gridOrigin;
uniform float cellSize;
uniform bool clipped;
varying float vertexLevel;
varying float beyondClip;
varying vec3 cutFacing;
varying vec3 place;
varying vec3 outward;
varying vec3 facing;

void main() {
  if (beyondClip > 0.0) discard;
  // Through a cut the inside of the far surface shows, and stands for the cut face.
  bool isCut = clipped && !gl_FrontFacing;
  vec3 base = isCut ? 0.8 * colour : colour;
  if (painted && !isCut) {
    vec3 inside = place - 0.05 * cellSize * outward;
    float level = paintedByVertex ? vertexLevel : texture(levels, (inside - paintOrigin) / paintSize).r;
    float stops = float(textureSize(ramp, 0).x);
    base = texture(ramp, vec2((0.5 + level * (stops - 1.0)) / stops, 0.5)).rgb;
  }
  if (blocky) {
    vec3 cell = (place - gridOrigin) / cellSize;
    vec3 width = fwidth(cell) + 1e-6;
    vec3 pixels = abs(fract(cell + 0.5) - 0.5) / width + 9.0 * abs(outward);
    float line = 1.0 - min(1.0, min(pixels.x, min(pixels.y, pixels.z)));
    base *= 1.0 - 0.25 * line * (1.0 - smoothstep(0.15, 0.4, max(width.x, max(width.y, width.z))));
  }
  vec3 n = normalize(isCut ? cutFacing : facing);
  if (n.z < -0.3) n = -n;
  float key = max(dot(n, vec3(-0.36, 0.66, 0.66)), 0.0);
  float fill = max(dot(n, vec3(0.8, -0.1, 0.59)), 0.0);
  float gloss = pow(max(dot(n, vec3(-0.2, 0.36, 0.91)), 0.0), 28.0);
  vec3 lit = base * (0.42 + 0.58 * key + 0.17 * fill) + 0.1 * gloss;
  gl_FragColor = vec4(mix(base, lit, shading), opacity);
}`;
