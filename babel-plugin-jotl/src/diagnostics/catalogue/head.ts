export const head = {}
