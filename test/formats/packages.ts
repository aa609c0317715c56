// Small 3MF and STEP files, written out.
import { strToU8, zipSync } from "fflate";

const SCHEMAS = "http://schemas.microsoft.com/3dmanufacturing";
const NAMESPACES = `xmlns="${SCHEMAS}/core/2015/02" xmlns:m="${SCHEMAS}/material/2015/02" xmlns:p="${SCHEMAS}/production/2015/06"`;

export const model = (resources, build = '<item objectid="1"/>', attributes = "") =>
  `<?xml version="1.0"?>\n<model ${NAMESPACES} ${attributes}>\n<resources>${resources}</resources>\n<build>${build}</build></model>`;

/** The rectangle of support.ts, with attributes for the object and for each of its triangles. */
export const rectangle = (object = 'id="1"', first = "", second = "") => `<object ${object}><mesh><vertices>
  <vertex x="0" y="0" z="0"/><vertex x="2.5" y="0" z="0"/><vertex x="2.5" y="2" z="0"/><vertex x="0" y="2" z="0"/>
  </vertices><triangles><triangle v1="0" v2="1" v3="2" ${first}/><triangle v1="0" v2="2" v3="3" ${second}/></triangles></mesh></object>`;

export function packageOf(root, others = {}, path = "3D/3dmodel.model") {
  const relationships = `<Relationships><Relationship Target="/${path}" Type="${SCHEMAS}/2013/01/3dmodel"/></Relationships>`;
  const files = Object.entries({ "_rels/.rels": relationships, [path]: root, ...others });
  const zipped = files.map(([name, content]) => [name, typeof content === "string" ? strToU8(content) : content]);
  return { name: "m.3mf", bytes: zipSync(Object.fromEntries(zipped)) };
}

/** The text parts of a package with some of everything. It wants an image at 3D/t.png. */
export const FULL_PACKAGE = {
  "3D/3dmodel.model": model(
    `<basematerials id="5"><base name="a" displaycolor="#FF000080"/><base displaycolor="#00FF00"/></basematerials>
    <m:colorgroup id="6"><m:color color="#0000FF"/></m:colorgroup><m:texture2d id="7" path="/3D/t.png"/>
    <m:texture2dgroup id="8" texid="7"><m:tex2coord u="0" v="0"/><m:tex2coord u="1" v="1"/></m:texture2dgroup>
    <m:compositematerials id="4" matid="5" matindices="0 1"><m:composite values="0.5 0.5"/></m:compositematerials>
    <m:multiproperties id="9" pids="5 6 8" blendmethods="multiply mix"><m:multi pindices="0 0 1"/></m:multiproperties>
    ${rectangle('id="1" pid="4" pindex="0"', 'pid="9" p1="0"')}${rectangle('id="2"', 'pid="6" p1="0"', 'pid="8" p1="0" p2="1" p3="1"')}
    <object id="3"><components><component objectid="2" transform="1 0 0 0 1 0 0 0 1 0 0 1"/><component objectid="1" p:path="/3D/o.model"/></components></object>`,
    '<item objectid="1"/><item objectid="3"/>',
  ),
  "3D/o.model": model(rectangle('id="1"', 'paint_color="4881"'), undefined, 'unit="inch"'),
  "Metadata/model_settings.config": `<config><object id="3"><metadata key="extruder" value="2"/><part id="1" subtype="normal_part"/></object>
    <object id="1"><volume firstid="0" lastid="1"><metadata key="name" value="a"/></volume></object></config>`,
  "Metadata/project_settings.config":
    '{ "filament_colour": ["#FF0000", "#00FF00"], "a": "b", "c": ["#000000", "#000000"] }',
};

/** A tetrahedron called "Wedge" with legs of 6 units. It is red, but for one blue face. */
export function stepText(unit = ".MILLI.") {
  const lines = [];
  const add = (entity) => `#${lines.push(`#${lines.length + 1}=${entity};`)}`;
  const places = [
    [0, 0, 0],
    [6, 0, 0],
    [0, 6, 0],
    [0, 0, 6],
  ];
  const triple = (values) => `(${values.map((value) => `${value}.`)})`;
  const points = places.map((place) => add(`CARTESIAN_POINT('',${triple(place)})`));
  const faces = [
    [
      [0, 2, 1],
      [0, 0, -1],
    ],
    [
      [0, 1, 3],
      [0, -1, 0],
    ],
    [
      [0, 3, 2],
      [-1, 0, 0],
    ],
    [
      [1, 2, 3],
      [1, 1, 1],
    ],
  ].map(([corners, normal]) => {
    const bound = add(`FACE_OUTER_BOUND('',${add(`POLY_LOOP('',(${corners.map((corner) => points[corner])}))`)},.T.)`);
    const axes = add(`AXIS2_PLACEMENT_3D('',${points[corners[0]]},${add(`DIRECTION('',${triple(normal)})`)},$)`);
    return add(`FACE_SURFACE('',(${bound}),${add(`PLANE('',${axes})`)},.T.)`);
  });
  const solid = add(`FACETED_BREP('',${add(`CLOSED_SHELL('',(${faces}))`)})`);
  const units = [
    `(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(${unit},.METRE.))`,
    "(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.))",
  ].map(add);
  const space = add(
    `(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((${units}))REPRESENTATION_CONTEXT('',''))`,
  );
  const application = add("APPLICATION_CONTEXT('automotive design')");
  const product = add(`PRODUCT('Wedge','Wedge','',(${add(`PRODUCT_CONTEXT('',${application},'mechanical')`)}))`);
  const stage = add(`PRODUCT_DEFINITION_CONTEXT('part definition',${application},'design')`);
  const definition = add(`PRODUCT_DEFINITION('','',${add(`PRODUCT_DEFINITION_FORMATION('','',${product})`)},${stage})`);
  const shape = add(`FACETED_BREP_SHAPE_REPRESENTATION('',(${solid}),${space})`);
  add(`SHAPE_DEFINITION_REPRESENTATION(${add(`PRODUCT_DEFINITION_SHAPE('','',${definition})`)},${shape})`);
  const wrappers = [
    "FILL_AREA_STYLE_COLOUR('',@)",
    "FILL_AREA_STYLE('',(@))",
    "SURFACE_STYLE_FILL_AREA(@)",
    "SURFACE_SIDE_STYLE('',(@))",
    "SURFACE_STYLE_USAGE(.BOTH.,@)",
    "PRESENTATION_STYLE_ASSIGNMENT((@))",
  ];
  const styled = (item, rgb) =>
    add(
      `STYLED_ITEM('',(${wrappers.reduce((inner, outer) => add(outer.replace("@", inner)), add(`COLOUR_RGB('',${rgb})`))}),${item})`,
    );
  add(
    `MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(${styled(solid, "1.,0.,0.")},${styled(faces[0], "0.,0.,0.5")}),${space})`,
  );
  const header =
    "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');\nFILE_SCHEMA(('AUTOMOTIVE_DESIGN'));";
  return `ISO-10303-21;\nHEADER;\n${header}\nENDSEC;\nDATA;\n${lines.join("\n")}\nENDSEC;\nEND-ISO-10303-21;\n`;
}
