export const markup = {}
