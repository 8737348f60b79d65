// How an address that is written in a site's source becomes the address that is served, in the build and after it.
export { ADDRESS_ATTRIBUTES, mapAddresses, siteAddress, syntaxOf, type Syntax } from './addresses'
export { followLinks, followPageLinks } from './follow'
