/** The look that `valueField` alone gives, named for the base map it suits. */
export const THEMES = {
  light: {
    // Violet is the one hue that OpenStreetMap's land, water and roads leave free.
    flows: ['#8878cf', '#8552c9', '#5d189f', '#25044f'],
    dash: '#ff4f9a',
    paper: '#ffffff',
    ink: '#24104a',
    place: '#ffffff',
    balance: ['#1f78b4', '#f2f2f2', '#e66101'],
    highlightedPlaces: [1.5, 1].map((weight) => ({ color: '#d81b74', weight, opacity: 1 })),
  },
  dark: {
    flows: ['#2f7fa8', '#27a3b4', '#7fe0c0', '#f7ffe0'],
    dash: '#ffc24b',
    paper: '#0d141c',
    ink: '#eafbf3',
    place: '#12303c',
    balance: ['#4aa8e8', '#3a4652', '#ff9a3c'],
    highlightedPlaces: [1.5, 1].map((weight) => ({ color: '#ffc24b', weight, opacity: 1 })),
  },
};
export type Theme = typeof THEMES.light;
