import go from 'munchlex/langs/go';
import javascript from 'munchlex/langs/javascript';
import python from 'munchlex/langs/python';
import { createHandler } from 'munchlex/worker';

export default createHandler({ langs: [go, javascript, python] });
