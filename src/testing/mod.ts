/**
 * A GL that records calls, for testing drawing code with no driver.
 *
 * @module
 */

export {
  createRecordingGL,
  type RecordedCall,
  type RecordingGL,
  type RecordingOptions,
} from "./recording_gl.ts";
