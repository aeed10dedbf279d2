export function createHandler(): (message: unknown) => unknown {
  return (message) => message;
}
