export { findVisibility } from "./shadow";
