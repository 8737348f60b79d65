export { bindControl, ownValue } from './bind'
export { boundText, isChecked, isChosen, isTicked, optionLabel, optionValue } from './choices'
export { dynamicProps, elementProps, hiddenValue, htmlProps, isTag } from './element-props'
export { SvgElement, TemplateElement } from './elements'
export { IndexRange, Key, listOf, Range, Repeat, Slot, withoutKeys } from './flow'
export { handle } from './handlers'
export { safeUrl } from './safe-url'
export { selectValue, withSelected } from './select'
export { asMarkup, serverChild, serverContent, ServerDynamic, serverFlowProps, serverProps } from './server-values'
export { staticMarkup } from './static-markup'
export {
  classes,
  cssValue,
  declarations,
  inlineCss,
  mergeStyles,
  spreadClasses,
  spreadCss,
  styleClasses,
} from './styling'
export { TableBody } from './table-body'
export { asChild, asText, dynamicChild, withDynamicChild, headingTag, joinText, rawText, withFirstBreak } from './text'
