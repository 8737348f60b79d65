// Babel calls Node's `assert` only as a function.
module.exports = (holds, message) => {
  if (!holds) throw new Error(message)
}
