// The records that TypeScript writes into the shared memory and the kernel reads. Both sides import this file, so it
// is valid AssemblyScript too. Members are byte offsets, and a field is 32 bits unless its size says otherwise.

/** A mesh is cut into clusters of at most 2^CLUSTER_BITS primitives that lie close together. */
export const CLUSTER_BITS = 8;
export const CLUSTER_SIZE = 1 << CLUSTER_BITS;

/** A tile holds this many samples, so that its depths and primitive numbers stay in a core's own cache. */
export const TILE_SAMPLES = 16384;

/** Each of the first phase's tasks places this many clusters. */
export const PLACES_PER_TASK = 256;

/** Heavy tiles are split into at most this many parts for each thread, in all. */
export const PARTS_PER_THREAD = 8;

/**
 * The tables of frame/encoding.ts have fixed places, which saves an addition in each look-up. The kernel is compiled on
 * the promise that the first kilobyte is unused. All else is allocated from HEAP_START on.
 */
export const DECODING_TABLE = 1024;
/** DECODING_TABLE is for sRGB textures, whatever the encoding of the frame. This one is for the frame. */
export const FRAME_TABLE = DECODING_TABLE + 512;
export const ENCODING_TABLE = FRAME_TABLE + 512;
export const HEAP_START = ENCODING_TABLE + 65536;

/** The one place through which threads talk. */
export enum Control {
  /** Tasks that nobody has taken yet, or -1 to make the workers leave. */
  UNCLAIMED = 0,
  /** On a cache line of its own. */
  UNFINISHED = 64,
  TASK_COUNT = UNFINISHED + 4,
  PHASE = TASK_COUNT + 4,
  PASS = PHASE + 4,
  SIZE = 128,
}

export enum Phase {
  PLACE_CLUSTERS = 0,
  DRAW_TILES = 1,
  SHAPE_MESHES = 2,
}

/** A matrix is four columns of four floats. */
export enum Pass {
  WIDTH = 0,
  HEIGHT = WIDTH + 4,
  SAMPLES = HEIGHT + 4,
  THREADS = SAMPLES + 4,
  SORTS_LAYERS = THREADS + 4,
  BLENDS_ENCODED = SORTS_LAYERS + 4,
  /** The scissor rectangle. Right and bottom are just outside it. */
  LEFT = BLENDS_ENCODED + 4,
  TOP = LEFT + 4,
  RIGHT = TOP + 4,
  BOTTOM = RIGHT + 4,
  /** The viewport, in pixels, as floats. */
  CENTRE_X = BOTTOM + 4,
  CENTRE_Y = CENTRE_X + 4,
  HALF_WIDTH = CENTRE_Y + 4,
  HALF_HEIGHT = HALF_WIDTH + 4,
  /** Powers of two. */
  TILE_WIDTH = HALF_HEIGHT + 4,
  TILE_HEIGHT = TILE_WIDTH + 4,
  DEPTH_PER_PIXEL_BASE = TILE_HEIGHT + 4,
  DEPTH_PER_PIXEL_SLOPE = DEPTH_PER_PIXEL_BASE + 4,
  IS_SHADOW_MAP = DEPTH_PER_PIXEL_SLOPE + 4,
  /** Addresses of the results, or 0 for one that is not wanted. */
  COLORS = IS_SHADOW_MAP + 4,
  DEPTHS = COLORS + 4,
  /** A primitive number for each pixel, or 0 if none are wanted. */
  NUMBERS = DEPTHS + 4,
  DRAWS = NUMBERS + 4,
  DRAW_COUNT = DRAWS + 4,
  /** Room for a Place for each cluster of each draw. All that decides the depths lies before this field. */
  PLACES = DRAW_COUNT + 4,
  PLACE_COUNT = PLACES + 4,
  /** Room for two words a place: the visible ones, before and after sorting. */
  ORDER = PLACE_COUNT + 4,
  /** Room for the lists of the places that touch each row of tiles, and for where each list ends. */
  BINS = ORDER + 4,
  BIN_CAPACITY = BINS + 4,
  BIN_ENDS = BIN_CAPACITY + 4,
  /** Room for a word for each tile, and for a rectangle of four words for each tile or part of one. */
  TILE_COSTS = BIN_ENDS + 4,
  TILES = TILE_COSTS + 4,
  /** As RGBA floats with colour times alpha, and as it is in the frame. */
  BACKGROUND = TILES + 4,
  BACKGROUND_BYTES = BACKGROUND + 16,
  /** The addresses of the records that shading reads: see uniform-store.ts. */
  LIGHTING = BACKGROUND_BYTES + 4,
  CONSTANTS = LIGHTING + 4,
  /** Set if lighting needs only the direction of a fragment from the eye, which RAY_FROM_PIXEL then gives. */
  LIGHTS_BY_RAY = CONSTANTS + 4,
  RAY_FROM_PIXEL = LIGHTS_BY_RAY + 4,
  /** The largest angle between the rays of neighbouring pixels. */
  PIXEL_ANGLE = RAY_FROM_PIXEL + 64,
  SIZE = PIXEL_ANGLE + 4,
}

export enum Flag {
  /** Its shading needs the true position of a fragment, and not just its ray. */
  PLACED = 1 << 24,
  MASK = 1,
  BLEND = 2,
  /** By the winding in the picture, so with mirroring taken into account. */
  CULL_CLOCKWISE = 4,
  CULL_COUNTER_CLOCKWISE = 8,
  MIRRORED = 16,
  TWO_SIDED = 32,
  FACETED = 64,
  SCREEN_INTERPOLATION = 128,
  /** The surface's own colour is all there is to it. */
  UNLIT = 256,
  /** Its shading is the surface's colour times a light that is even over a flat face, plus a highlight. */
  EVEN = 512,
  TEXTURED = 1024,
  /** Triangles whose colour runs on across an edge that they share. */
  SMOOTH = 2048,
  /** What its shading reads: normals, and the corners of the primitive. */
  NORMALS = 4096,
  CORNERS = 8192,
  /** It needs true positions, and its alpha goes into the picture. */
  GLASS = 16384,
}

export enum Draw {
  /** To the kernel's clip space: x / w and y / w are pixels from the viewport's centre, y down, and z / w is depth. */
  CLIP_FROM_OBJECT = 0,
  CAMERA_FROM_OBJECT = CLIP_FROM_OBJECT + 64,
  NORMAL_MATRIX = CAMERA_FROM_OBJECT + 64,
  /** The homogeneous object-space point from which the faces that are culled show their backs, or zeros. */
  CULLING_EYE = NORMAL_MATRIX + 64,
  COLOR = CULLING_EYE + 16,
  /** The address of the record that its shading reads. */
  MATERIAL = COLOR + 16,
  /** Addresses, or 0: the record that shading/finish.ts reads, a State, Planes, and the alpha map's Sampler. */
  FINISH = MATERIAL + 4,
  STATE = FINISH + 4,
  CLIPPING = STATE + 4,
  ALPHA_MAP = CLIPPING + 4,
  /** Two floats: what a triangle's slope for 1/256 pixel is multiplied by, and what is added to that. */
  DEPTH_OFFSET = ALPHA_MAP + 4,
  /** The exponent of an even shading's highlight, or 0. */
  SHARPNESS = DEPTH_OFFSET + 8,
  OBJECT_SCALE = SHARPNESS + 4,
  ALPHA_CUTOFF = OBJECT_SCALE + 4,
  /** Of a line or a point, in pixels. */
  WIDTH = ALPHA_CUTOFF + 4,
  CLEARANCE = WIDTH + 4,
  DASH = CLEARANCE + 4,
  SHADING = DASH + 4,
  FLAGS = SHADING + 4,
  /** 3 for triangles, 2 for lines, 1 for points. */
  CORNERS = FLAGS + 4,
  /** Primitive i of the draw has the number `FIRST_PLACE * CLUSTER_SIZE + i`, so numbers follow the drawing order. */
  FIRST_PLACE = CORNERS + 4,
  CLUSTER_COUNT = FIRST_PLACE + 4,
  CLUSTERS = CLUSTER_COUNT + 4,
  /** Addresses of the mesh's arrays and of Samplers, or 0. */
  INDICES = CLUSTERS + 4,
  /** Each vertex's position and then, if the draw needs it, its normal: shading finds both in one cache line. */
  VERTICES = INDICES + 4,
  VERTEX_STRIDE = VERTICES + 4,
  COLORS = VERTEX_STRIDE + 4,
  TANGENTS = COLORS + 4,
  COLOR_MAP = TANGENTS + 4,
  /** The Samplers of the other maps that its shading reads, one after another. */
  MAPS = COLOR_MAP + 4,
  MAP_COUNT = MAPS + 4,
  SIZE = MAP_COUNT + 4,
}

/** In the order of BLENDS. */
export enum Blend {
  REPLACE = 0,
  OVER = 1,
  ADD = 2,
  SUBTRACT = 3,
  MULTIPLY = 4,
  KEEP = 5,
}

/** See `DrawState`. */
export enum State {
  BLEND = 0,
  DEPTH_TEST = 4,
  DEPTH_WRITE = 8,
  CUTOFF = 12,
  SIZE = 16,
}

/** A draw's clipping planes. From FIRST on, each is four floats and a flag, STRIDE apart. */
export enum Planes {
  OBJECT_FROM_STORED = 0,
  END = 64,
  FIRST = 68,
  ENDS_GROUP = 16,
  STRIDE = 20,
}

export enum Cluster {
  /** The box around it. */
  CENTRE = 0,
  RADIUS = CENTRE + 12,
  HALF_SIZE = RADIUS + 4,
  PRIMITIVE_COUNT = HALF_SIZE + 12,
  /** All its normals are within an angle of this axis. The sine is above 1 if they spread too far to cull by. */
  CONE_AXIS = PRIMITIVE_COUNT + 4,
  CONE_SINE = CONE_AXIS + 12,
  /** Its own copy of its vertices, in VertexBlocks, and its PrimitiveBlocks. Both count from the Cluster's address. */
  VERTICES = CONE_SINE + 4,
  VERTEX_COUNT = VERTICES + 4,
  PRIMITIVES = VERTEX_COUNT + 4,
  /** Likewise: the mesh's number for each of its vertices. */
  SOURCES = PRIMITIVES + 4,
  SIZE = 64,
}

/** Four positions. */
export enum VertexBlock {
  X = 0,
  Y = 16,
  Z = 32,
  SIZE = 48,
}

/** Four primitives. */
export enum PrimitiveBlock {
  /** Their indices in the mesh, with the sign bit set in a lane that is not to be drawn. */
  INDICES = 0,
  /** For each corner, four 16-bit offsets into the cluster's transformed vertices. */
  FIRST_CORNERS = 16,
  SECOND_CORNERS = FIRST_CORNERS + 8,
  THIRD_CORNERS = SECOND_CORNERS + 8,
  SIZE = THIRD_CORNERS + 8,
}

/** A shadow map is followed by four floats for each square of this many texels a side: see lookups/shadow-bounds.ts. */
export const SHADOW_CELL = 8;
export const BOUNDS_BYTES = 16;

/** The size of a transformed vertex. */
export const VERTEX_BYTES = 16;

/** The size of a Place: where in the picture one cluster of one draw falls. Only the kernel looks inside. */
export const PLACE_BYTES = 32;

export enum Wrap {
  REPEAT = 0,
  CLAMP = 1,
  MIRROR = 2,
}

export enum Filter {
  MINIFY_NEAREST = 1,
  MAGNIFY_NEAREST = 2,
  NEAREST_MIPMAP = 4,
}

/** See `PlannedTexture`. */
export enum AlphaUse {
  NONE = 0,
  WEIGHT = 1,
  COVERAGE = 2,
}

/** Samplers that are the same up to LEVELS read the same texels of their textures, with the same weights. */
export enum Sampler {
  /** a, b, c, d, e, f of `Texture.transform`. */
  TRANSFORM = 0,
  /** Floats, in texels. */
  WIDTH = TRANSFORM + 24,
  HEIGHT = WIDTH + 4,
  UVS = HEIGHT + 4,
  LEVEL_COUNT = UVS + 4,
  /** A float. */
  MAX_ANISOTROPY = LEVEL_COUNT + 4,
  /** Bytes. */
  WRAP_U = MAX_ANISOTROPY + 4,
  WRAP_V = WRAP_U + 1,
  FILTER = WRAP_V + 1,
  ALPHA_USE = FILTER + 1,
  LEVELS = ALPHA_USE + 1,
  /** From a quad to the texel, if shading reads it as a map. */
  FIELD = LEVELS + 4,
  SIZE = FIELD + 4,
}

/** Four 16-bit channels. */
export const TEXEL_BYTES = 8;

/**
 * A level is stored in upright strips, so that neighbours in any direction share a page of memory. A strip's row ends with
 * a copy of the next strip's first texel. Columns and rows count from the border.
 */
export const STRIP_WIDTH = 64;

/** A strip is built a patch of this many rows at a time, when a picture first reads it. */
export const PATCH_HEIGHT = 8;

/** A mipmap. It has a border one texel wide that follows the wrap, so a 2 x 2 footprint never has to wrap. */
export enum Level {
  /** Floats, without the border. */
  WIDTH = 0,
  HEIGHT = 4,
  /** The bytes of a strip, less those of STRIP_WIDTH texels. */
  STRIP_STEP = 8,
  /** TEXELS, less what INT_BIAS adds to an address: see `setFootprints`. */
  ORIGIN = 12,
  /** The address of the border's top left texel. */
  TEXELS = 16,
  /** The address of the texture's own bytes if the level is made from them, or 0 if from the level before it. */
  IMAGE = 20,
  /** Set if their colours go through DECODING_TABLE. */
  IS_ENCODED = 24,
  /** The address of a byte for each patch, strip by strip, which starts as 0. */
  PATCHES = 28,
  /** How many patches' room a strip takes. */
  STRIP_PATCHES = 32,
  UNBUILT_PATCHES = 36,
  /** How many more quads may look for just their own patches, before it is cheaper to build them all. */
  SEARCHES_LEFT = 40,
  /** Of a strip. All the levels of a texture have the same. */
  ROW_BYTES = 44,
  SIZE = 64,
}

/** The bits of the float 1.5 x 2^23. Adding that to a float leaves its nearest integer plus this. */
export const INT_BIAS = 0x4b400000;

/** Fragments are shaded in batches of at most this many quads. Fewer would repeat each stage's set-up more often. */
export const BATCH_QUADS = 128;

/** An odd number of cache lines, so that the same field of each quad falls in a different set. */
export const QUAD_BYTES = 17 * 64;

/**
 * Texels lie in further batches of quads after the first, since wider quads would spread every stage over more pages of
 * memory. The first is white, for the maps that are left out. Sampler.FIELD says where each other one is.
 */
export const WHITE_TEXEL = BATCH_QUADS * QUAD_BYTES;
export const TEXEL_BATCHES = 2;
export const TEXEL_FIELDS_BYTES = 64;

/** What a stage of shading hands on to a later one. A slot holds a vector for each quad, and a cache line of padding. */
export const KEPT_SLOTS = 80;
export const KEPT_SLOT_BYTES = 16 * BATCH_QUADS + 64;

/** Records of one layout, one after another. */
export enum List {
  STRIDE = 0,
  END = 4,
  ITEMS = 8,
}

export enum Pyramid {
  /** A float. */
  LAST_LEVEL = 0,
  /** A FloatLevel for each, and the last once more. */
  LEVELS = 16,
}

/** A `FloatPicture` of frame/types.ts. */
export enum FloatLevel {
  /** Floats, without the border. */
  WIDTH = 0,
  HEIGHT = 4,
  ROW_BYTES = 8,
  TEXELS = 12,
  SIZE = 16,
}
