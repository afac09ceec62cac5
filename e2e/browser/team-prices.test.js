import { testEveryProgram } from "./prices.js";

await testEveryProgram();
