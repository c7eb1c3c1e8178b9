// Naming what we use lets the build leave out the SDK's generated models, which are nearly all of it.
export { LinearError, LinearGraphQLClient } from "@linear/sdk";
