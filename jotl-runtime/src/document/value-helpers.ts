import { scopeClass } from '../head/scope-class'
import { layoutValue } from '../layout'
import { hiddenValue } from '../markup/element-props'
import { safeUrl } from '../markup/safe-url'
import { classes, cssValue, declarations, inlineCss, styleClasses } from '../markup/styling'
import { asText, joinText } from '../markup/text'

/** The runtime's functions that only turn values into values, and so can be called with no render under way. */
export const VALUE_HELPERS = {
  ...{ asText, classes, cssValue, declarations, hiddenValue, inlineCss },
  ...{ joinText, layoutValue, safeUrl, scopeClass, styleClasses },
}
