export const syntax = {}
