/** The look that `valueField` alone gives, named for the base map it suits. */
export const THEMES = {
  light: {
    // Violet is the one hue that OpenStreetMap's land, water and roads leave free.
    flows: ['#7f68c9', '#7c45c2', '#5d189f', '#25044f'],
    positive: ['#eba163', '#dd6b20', '#b5400b', '#7a2200'],
    negative: ['#78add6', '#3585c2', '#135da6', '#08306b'],
    categories: ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#5d189f', '#333333'],
    numbers: ['#f0a92e', '#dc5068', '#8b1a9e', '#1b0c7a'],
    neutral: '#6b6b76',
    dash: '#ff4f9a',
    paper: '#ffffff',
    ink: '#24104a',
    place: '#ffffff',
    balance: ['#1f78b4', '#f2f2f2', '#e66101'],
    highlightedPlaces: [1.5, 1].map((weight) => ({ color: '#d81b74', weight, opacity: 1 })),
  },
  dark: {
    flows: ['#3892bd', '#2bb0bd', '#7fe0c0', '#f7ffe0'],
    positive: ['#b8682a', '#ee8a34', '#ffa94d', '#ffc880'],
    negative: ['#3573ad', '#4aa0e8', '#74c0ff', '#a3d8ff'],
    categories: ['#56b4e9', '#ff9a3c', '#2fd0a0', '#f08cc0', '#f0e442', '#b39dff', '#ff5f4d', '#eeeeee'],
    numbers: ['#5a6fe0', '#21b0a8', '#8fdc4a', '#fdee3a'],
    neutral: '#aab4be',
    dash: '#ffc24b',
    paper: '#0d141c',
    ink: '#eafbf3',
    place: '#12303c',
    balance: ['#4aa8e8', '#3a4652', '#ff9a3c'],
    highlightedPlaces: [1.5, 1].map((weight) => ({ color: '#ffc24b', weight, opacity: 1 })),
  },
};
export type Theme = typeof THEMES.light;
