/**
 * Each `Enum.PartType` as a mesh that fills the unit cube.
 *
 * @module
 */
import {
  BoxGeometry,
  BufferGeometry,
  CylinderGeometry,
  Float32BufferAttribute,
  SphereGeometry,
} from "../libraries/three.ts";

/** The numbers of the two round shapes, which do not stretch. */
export const [BALL, CYLINDER] = [0, 2];

/** A solid of flat faces. Each corner is three signs, and each face lists its corners against the clock. */
function solid(...faces: string[]): BufferGeometry {
  const corners = faces.flatMap((face) => {
    const [first, ...rest] = face.split(" ");
    return rest.slice(1).flatMap((corner, i) => [first, rest[i], corner]);
  });
  const positions = corners.flatMap((corner) => [...corner].map((sign) => sign === "+" ? 0.5 : -0.5));
  const geometry = new BufferGeometry().setAttribute("position", new Float32BufferAttribute(positions, 3));
  geometry.computeVertexNormals();
  return geometry;
}

const BOTTOM = "--- +-- +-+ --+";

/** By `Enum.PartType`: Ball, Block, Cylinder, Wedge and CornerWedge. */
export const SHAPES: readonly BufferGeometry[] = [
  new SphereGeometry(0.5, 24, 14),
  new BoxGeometry(),
  new CylinderGeometry(0.5, 0.5, 1, 24).rotateZ(Math.PI / 2),
  solid(BOTTOM, "--+ +-+ +++ -++", "--- -++ +++ +--", "--- --+ -++", "+-- +++ +-+"),
  solid(BOTTOM, "--- ++- +--", "+-- ++- +-+", "+-+ ++- --+", "--+ ++- ---"),
];
