/**
 * What the console uses of three.js. It is built on its own, when first wanted, so that the page need not wait for it.
 *
 * @module
 */
export {
  BackSide,
  Box3,
  BoxGeometry,
  BufferGeometry,
  CustomBlending,
  CylinderGeometry,
  DepthTexture,
  EdgesGeometry,
  Float32BufferAttribute,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  LessEqualCompare,
  LinearFilter,
  Matrix4,
  Mesh,
  MOUSE,
  type Object3D,
  OneFactor,
  OneMinusSrcColorFactor,
  OrthographicCamera,
  PerspectiveCamera,
  PlaneGeometry,
  type Ray,
  Raycaster,
  ShaderMaterial,
  Sphere,
  SphereGeometry,
  Spherical,
  Vector2,
  Vector3,
  WebGLRenderer,
  WebGLRenderTarget,
} from "three";
export { OrbitControls } from "three/addons/controls/OrbitControls.js";
