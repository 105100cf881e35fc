/**
 * Between a rotation by rows and Studio's Orientation: degrees about X, Y and Z, applied as Y, X, Z.
 *
 * @module
 */

const DEGREE = Math.PI / 180;

/** The Orientation of a rotation. */
export function anglesOf([r00, r01, r02, r10, r11, r12, , , r22]: number[]): number[] {
  const isUpright = Math.abs(r12) > 0.999999;
  return [
    Math.asin(Math.max(-1, Math.min(1, -r12))),
    isUpright ? Math.atan2(-r12 * r01, r00) : Math.atan2(r02, r22),
    isUpright ? 0 : Math.atan2(r10, r11),
  ].map((angle) => Math.round(angle / DEGREE * 1000) / 1000 + 0);
}

/** The rotation of an Orientation. */
export function rotationOf(angles: number[]): number[] {
  const [[sx, cx], [sy, cy], [sz, cz]] = angles.map((
    angle,
  ) => [Math.sin(angle * DEGREE), Math.cos(angle * DEGREE)]);
  return [
    [cy * cz + sy * sx * sz, sy * sx * cz - cy * sz, sy * cx],
    [cx * sz, cx * cz, -sx],
    [cy * sx * sz - sy * cz, sy * sz + cy * sx * cz, cy * cx],
  ].flat().map((part) => Math.abs(part) < 1e-12 ? 0 : part);
}
