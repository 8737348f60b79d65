/** A class that a component passes to another, with the one by which its scoped rules know the element. */
export const scopeClass = (value: unknown, scope: string): unknown => (value ? `${value} ${scope}` : value)
