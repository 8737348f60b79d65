export default {
  input: "src",
  output: "build",
};
