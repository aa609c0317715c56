// The work on new and changed meshes that comes before a pass, shared between the threads.
import { Cluster } from "../../layout";
import { Chore, Task } from "../../mesh-layout";
import { addressAt, intAt } from "../lanes";
import { bendVertices } from "./bend";
import { fitCluster } from "./fit";
import { findVertexNormals } from "./normals";

export function shapeMesh(task: usize): void {
  const chore = intAt(task + Task.CHORE);
  const shape = addressAt(task + Task.SHAPE);
  const first = addressAt(task + Task.FIRST);
  const end = addressAt(task + Task.END);
  if (chore === Chore.BEND) bendVertices(shape, i32(first), i32(end));
  else if (chore === Chore.FIND_NORMALS) findVertexNormals(shape, i32(end));
  else for (let cluster = first; cluster < end; cluster += Cluster.SIZE) fitCluster(shape, cluster);
}
