// Places in a document. Lines and characters count from 0.

export interface Position {
  line: number;
  character: number;
}

export interface Range {
  start: Position;
  end: Position;
}

export interface Cursor {
  uri: string;
  position: Position;
}
