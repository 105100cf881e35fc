/**
 * The parts, in batches that are each drawn with one call. A change rewrites only its own batch.
 *
 * @module
 */
import {
  Box3,
  type BufferGeometry,
  CustomBlending,
  InstancedBufferGeometry,
  InstancedInterleavedBuffer,
  InterleavedBufferAttribute,
  Matrix4,
  Mesh,
  OneFactor,
  OneMinusSrcColorFactor,
  type Ray,
  Raycaster,
  ShaderMaterial,
  Vector3,
} from "../libraries/three.ts";
import { GLOW_FRAGMENT, GLOW_VERTEX, PART_VERTEX, partFragment, PATTERNS } from "./shaders.ts";
import { BALL, CYLINDER, SHAPES } from "./shapes.ts";

/** The numbers of one part, as `/api/viewport/parts` gives them, and where its size, centre and rotation begin. */
const [FLOATS, SIZE, CENTRE, ROTATION] = [22, 7, 10, 13];
const ATTRIBUTES = {
  paint: [4, 3],
  size: [3, SIZE],
  centre: [3, CENTRE],
  row0: [3, 13],
  row1: [3, 16],
  row2: [3, 19],
};
const CAPACITY = 1024;

/** Parts of one shape and pattern. */
export interface Batch {
  readonly shape: number;
  readonly isClear: boolean;
  readonly buffer: InstancedInterleavedBuffer;
  readonly mesh: Mesh<InstancedBufferGeometry>;
  readonly glow: Mesh<InstancedBufferGeometry> | undefined;
  count: number;
}

function instanced(shape: BufferGeometry, buffer: InstancedInterleavedBuffer, material: ShaderMaterial) {
  const geometry = new InstancedBufferGeometry().setIndex(shape.index);
  for (const name of ["position", "normal"]) geometry.setAttribute(name, shape.getAttribute(name));
  for (const [name, [size, offset]] of Object.entries(ATTRIBUTES)) {
    geometry.setAttribute(name, new InterleavedBufferAttribute(buffer, size, offset));
  }
  return Object.assign(new Mesh(geometry, material), { frustumCulled: false });
}

/** See the module's description. */
export class Batches {
  readonly #byKind = new Map<string, Batch[]>();
  readonly #places = new Map<number, [batch: Batch, index: number]>();
  readonly #materials = new Map<string, ShaderMaterial>();
  readonly #patterns = new Map<number, string>();
  readonly #uniforms: ShaderMaterial["uniforms"];

  /** `materials` are the items of `Enum.Material`. */
  constructor(materials: [string, number][], uniforms: ShaderMaterial["uniforms"]) {
    this.#uniforms = uniforms;
    for (const [name, number] of materials) {
      const pattern = Object.keys(PATTERNS).find((key) => PATTERNS[key][0].split(" ").includes(name));
      if (pattern) this.#patterns.set(number, pattern);
    }
  }

  /** How many parts are drawn. */
  get size(): number {
    return this.#places.size;
  }

  /** Those that hold something. */
  get all(): Batch[] {
    return [...this.#byKind.values()].flat().filter(({ count }) => count > 0);
  }

  /** Takes in parts that are new, changed or gone. With `isWhole`, no other remains. */
  apply(data: Float32Array, isWhole: boolean): void {
    if (isWhole) {
      for (const batch of this.all) batch.count = 0;
      this.#places.clear();
    }
    const [touched, filling] = [new Set<Batch>(), new Map<number, Batch>()];
    for (let at = 0; at < data.length; at += FLOATS) {
      const id = data[at], shape = data[at + 1], transparency = data[at + 3];
      const former = this.#remove(id);
      if (former) touched.add(former);
      let sum = 0;
      for (let i = at; i < at + FLOATS; i++) sum += data[i];
      if (!SHAPES[shape] || transparency >= 1 || !Number.isFinite(sum)) continue;
      data[at + 3] = Math.max(0, transparency);
      if (shape === BALL || shape === CYLINDER) {
        const round = data.subarray(at + SIZE + Number(shape === CYLINDER), at + CENTRE);
        round.fill(Math.min(...round));
      }
      const kind = 16 * data[at + 2] + 2 * shape + Number(transparency > 0);
      let batch = filling.get(kind);
      if (!batch || batch.count === CAPACITY) {
        filling.set(
          kind,
          batch = this.#batchFor(shape, this.#patterns.get(data[at + 2]) ?? "plain", transparency > 0),
        );
      }
      const { array } = batch.buffer;
      for (let i = 0, to = batch.count * FLOATS; i < FLOATS; i++) array[to + i] = data[at + i];
      this.#places.set(id, [batch, batch.count++]);
      touched.add(batch);
    }
    for (const { buffer, mesh, glow, count } of touched) {
      buffer.needsUpdate = true;
      for (const each of [mesh, glow]) if (each) each.geometry.instanceCount = count;
    }
  }

  /** The id of the nearest part that a ray meets. */
  pick(ray: Ray): number | undefined {
    const [caster, centre, probe] = [new Raycaster(ray.origin, ray.direction), new Vector3(), new Mesh()];
    let nearest: { id: number; distance: number } | undefined;
    for (const { buffer: { array }, count, shape } of this.all) {
      probe.geometry = SHAPES[shape];
      for (let at = 0; at < count * FLOATS; at += FLOATS) {
        const [x, y, z] = [array[at + SIZE], array[at + SIZE + 1], array[at + SIZE + 2]];
        if (ray.distanceSqToPoint(centre.fromArray(array, at + CENTRE)) > (x * x + y * y + z * z) / 4) {
          continue;
        }
        probe.matrixWorld = boxMatrix([...array.subarray(at + CENTRE, at + ROTATION + 9), x, y, z]);
        const [hit] = caster.intersectObject(probe);
        if (hit && !(nearest && nearest.distance <= hit.distance)) {
          nearest = { id: array[at], distance: hit.distance };
        }
      }
    }
    return nearest?.id;
  }

  /** The box around the parts. A baseplate would dwarf what stands on it, so that counts only if it is alone. */
  bounds(): Box3 {
    const [all, small, centre, corner] = [new Box3(), new Box3(), new Vector3(), new Vector3()];
    for (const { buffer: { array }, count } of this.all) {
      for (let at = 0; at < count * FLOATS; at += FLOATS) {
        const radius = corner.fromArray(array, at + SIZE).length() / 2;
        centre.fromArray(array, at + CENTRE);
        (radius < 40 ? small : all).expandByPoint(corner.copy(centre).addScalar(radius / 2))
          .expandByPoint(corner.copy(centre).addScalar(-radius / 2));
      }
    }
    return small.isEmpty() ? all : small;
  }

  /** Gives the batch that had it. Its last part takes the freed place. */
  #remove(id: number): Batch | undefined {
    if (!this.#places.has(id)) return undefined;
    const [batch, index] = this.#places.get(id)!;
    const { array } = batch.buffer;
    const last = --batch.count * FLOATS;
    array.copyWithin(index * FLOATS, last, last + FLOATS);
    this.#places.set(array[last], [batch, index]);
    this.#places.delete(id);
    return batch;
  }

  #batchFor(shape: number, pattern: string, isClear: boolean): Batch {
    const kind = `${shape} ${pattern} ${isClear}`;
    if (!this.#byKind.has(kind)) this.#byKind.set(kind, []);
    const batches = this.#byKind.get(kind)!;
    const roomy = batches.find(({ count }) => count < CAPACITY);
    if (roomy) return roomy;
    const buffer = new InstancedInterleavedBuffer(new Float32Array(CAPACITY * FLOATS), FLOATS);
    const surface = this.#material(`${pattern} ${isClear}`, {
      vertexShader: PART_VERTEX,
      fragmentShader: partFragment(pattern),
      transparent: isClear,
      depthWrite: !isClear,
    });
    const glow = pattern !== "neon" ? undefined : instanced(
      SHAPES[1],
      buffer,
      this.#material(`glow ${shape}`, {
        vertexShader: GLOW_VERTEX,
        fragmentShader: GLOW_FRAGMENT,
        defines: { SHAPE: shape },
        transparent: true,
        depthWrite: false,
        // Unlike adding, this never burns a colour out to white.
        blending: CustomBlending,
        blendSrc: OneFactor,
        blendDst: OneMinusSrcColorFactor,
      }),
    );
    batches.push({ shape, isClear, buffer, mesh: instanced(SHAPES[shape], buffer, surface), glow, count: 0 });
    return batches.at(-1)!;
  }

  #material(key: string, parameters: ConstructorParameters<typeof ShaderMaterial>[0]): ShaderMaterial {
    if (!this.#materials.has(key)) {
      this.#materials.set(key, new ShaderMaterial({ ...parameters, uniforms: this.#uniforms }));
    }
    return this.#materials.get(key)!;
  }
}

/** What turns the unit cube into a box, given as a CFrame and then a size. */
export function boxMatrix([x, y, z, a, b, c, d, e, f, g, h, i, ...size]: number[]): Matrix4 {
  return new Matrix4(a, b, c, x, d, e, f, y, g, h, i, z, 0, 0, 0, 1).scale(new Vector3(...size));
}
