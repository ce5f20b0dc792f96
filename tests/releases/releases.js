/** The commit of each release, oldest first. Both promises are checked for all of them. */
export const releases = ['93d3960', '55cd72c'];
