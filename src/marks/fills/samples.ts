/**
 * The upright lines along which each column of a fill's pixels is sampled. The fine ones are for
 * shapes with detail under a pixel wide, and include the coarse ones.
 */
export const COARSE = 6, FINE = 42;
