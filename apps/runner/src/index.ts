export { createPool, type Pool, type PoolOptions } from "./pool/create-pool.js";
