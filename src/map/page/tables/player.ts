/** The script of a saved page as text, which the build defines. */
declare const PLAYER: string;

export default PLAYER;
