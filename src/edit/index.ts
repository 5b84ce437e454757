export { FlowEditor, type FlowEditorEvent, type FlowEditorOptions } from './FlowEditor.js';
