/** The live code starts in this language. The build highlights its sample, so that the page comes in colour. */
export const FIRST_LANGUAGE = 'python';
