// The point of a triangle that a pixel's centre shows, in doubles.
import { mat3, vec3, vec4 } from "gl-matrix";
import { faceNormal, indicesOf, normalsOf, usesFaceNormals } from "../frame/attributes.ts";
import type { Draw } from "../frame/types.ts";

const CORNERS = [0, 1, 2];

/** One is reused for a whole frame, and is set up again only when the triangle changes. */
export class SeenTriangle {
  private draw: Draw | undefined;
  private primitive = -1;
  private readonly worldNormalMatrix = new Float64Array(9);
  /** Each corner's (x, y, w) in clip space, and the cross product of the other two. */
  private readonly corners = CORNERS.map(() => new Float64Array(4));
  private readonly edges = CORNERS.map(() => new Float64Array(3));
  private readonly distances = new Float64Array(3);
  private readonly normals = CORNERS.map(() => new Float64Array(3));
  private readonly face = new Float64Array(3);
  private readonly normal = new Float64Array(3);
  private readonly weights = new Float64Array(3);
  /** 1 if it runs counter-clockwise in the picture, else -1. */
  private winding = 1;

  /**
   * A point's weights are in the ratio of the edges' products with (x, y, 1), which holds in perspective too. With
   * several samples, a pixel's centre may miss the triangle, and then a point on its border stands in.
   */
  lookAt(draw: Draw, primitive: number, x: number, y: number): void {
    if (draw !== this.draw || primitive !== this.primitive) this.setUp(draw, primitive);
    const { edges, weights, winding } = this;
    for (let k = 0; k < 3; k++) weights[k] = Math.max(winding * (edges[k][0] * x + edges[k][1] * y + edges[k][2]), 0);
    const sum = weights[0] + weights[1] + weights[2];
    for (let k = 0; k < 3; k++) weights[k] = sum > 0 ? weights[k] / sum : 1 / 3;
  }

  distance(): number {
    return vec3.dot(this.weights, this.distances);
  }

  writeNormal(out: Float32Array, at: number): void {
    const { normal, normals, weights } = this;
    vec3.zero(normal);
    for (let k = 0; k < 3; k++) vec3.scaleAndAdd(normal, normal, normals[k], weights[k]);
    // A file's normals may be zero, or cancel out.
    const chosen = vec3.squaredLength(normal) > 0 ? normal : this.face;
    vec3.normalize(normal, vec3.transformMat3(normal, chosen, this.worldNormalMatrix));
    for (let k = 0; k < 3; k++) out[at + k] = this.winding * normal[k];
  }

  private setUp(draw: Draw, primitive: number): void {
    const { mesh, cameraFromObject: camera } = draw;
    const { corners, edges, face, worldNormalMatrix } = this;
    // The cofactors are the inverse transpose times the determinant, whose sign undoes a mirror's change of winding.
    if (draw !== this.draw) {
      mat3.transpose(worldNormalMatrix, mat3.adjoint(worldNormalMatrix, mat3.fromMat4([], draw.worldFromObject)));
    }
    this.draw = draw;
    this.primitive = primitive;
    const [indices, normals] = [indicesOf(mesh), usesFaceNormals(draw) ? undefined : normalsOf(mesh)];
    faceNormal(face, mesh.positions, indices, primitive);
    for (let k = 0; k < 3; k++) {
      const at = 3 * indices[3 * primitive + k];
      const corner = vec4.set(corners[k], mesh.positions[at], mesh.positions[at + 1], mesh.positions[at + 2], 1);
      this.distances[k] = -(camera[2] * corner[0] + camera[6] * corner[1] + camera[10] * corner[2] + camera[14]);
      vec4.transformMat4(corner, corner, draw.clipFromObject);
      corner[2] = corner[3];
      if (normals) vec3.set(this.normals[k], normals[at], normals[at + 1], normals[at + 2]);
      else vec3.copy(this.normals[k], face);
    }
    for (let k = 0; k < 3; k++) vec3.cross(edges[k], corners[(k + 1) % 3], corners[(k + 2) % 3]);
    this.winding = vec3.dot(corners[0], edges[0]) < 0 ? -1 : 1;
  }
}
