// Numbers that both back ends draw with. The file is valid AssemblyScript too, and the kernel imports it.

/** Window coordinates snap to 1/256 pixel. */
export const SUBPIXEL_BITS = 8;
export const SUBPIXELS = 1 << SUBPIXEL_BITS;

/** No picture or viewport is wider or higher: the kernel's edge functions would not fit in 32 bits. */
export const LONGEST_SIDE = 16384;

/** Lines and points are drawn no wider than this many pixels, for the same reason. */
export const WIDEST_LINE = 1024;

/** The shadow filter is a tent that reaches this many texels to each side: in the kernel, one vector. */
export const SHADOW_RADIUS = 4;

/** Clearance follows a triangle's slope up to this tangent (84 degrees), so that edge-on ones stay nearly in place. */
export const STEEPEST_CLEARANCE = 10;

/** Added to every clearance: a few steps of a Float32 depth near 1. */
export const DEPTH_ROUNDING = 2.5e-7;

/** A negative clearance adds this to the depth's slope, for rounding: over 1/128 pixel it makes six Float32 steps. */
export const LEAST_STEEPNESS = 5e-5;

/** The unit of a material's `depthOffset`: two steps of a Float32 depth near 1. */
export const DEPTH_STEP = 1.0 / 8388608;

/** Linear light is kept in 15 bits in textures: this is 1. The darkest sRGB step is then 10 units. */
export const TEXEL_ONE = 32767;

/** An anisotropic filter takes one tap for each so many texels of the footprint's length. */
export const TAP_SPACING = 1.5;

/** Linear light is looked up for output in steps of 1 / (255 x 256), which round linear output exactly. */
export const OUTPUT_STEPS = 65280;

/** A smoother surface would turn a light's highlight into less than a pixel. */
export const MIN_ROUGHNESS = 0.05;

/** The share of light that a non-metal reflects head-on. */
export const DIELECTRIC_REFLECTANCE = 0.04;

/** An environment map is blurred for this many roughnesses, in even steps from 0 to 1. */
export const ENVIRONMENT_LEVELS = 9;

/** How wide the roughest glass blurs, as a share of the picture's height. How far behind it things lie is not known. */
export const WIDEST_BLUR = 0.15;
