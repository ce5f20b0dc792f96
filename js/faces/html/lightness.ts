/** Each channel goes up to 255, and weighs about as much as the eye takes it to. */
export const isLightColor = (red: number, green: number, blue: number): boolean =>
  3 * red + 6 * green + blue > 1275;
